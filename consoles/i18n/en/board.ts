export const board = {
  'line-diagram': 'Line diagram',
  tsl: 'TSL',
  sections: 'Sections',
  sanctions: 'Sanctions to give',
  alerts: 'Alerts',
  'alerts.none': 'None.',
  chart: 'Control chart',
  'chart.described':
    'Time across, and stations down the page. Each section’s register has the same runs in words.',
  'chart.reading': 'Reading the registers…',
  'chart.hours': '{{hours}} h',
  'chart.reported': 'Reported',
  'chart.running': 'Still running',
  'chart.wrong-line': 'Wrong line',
  'chart.blockage': 'Blocked',
  'chart.minutes': '{{minutes}} min',
};
