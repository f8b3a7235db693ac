/** The seven-day reports. */
export const reports = {};
