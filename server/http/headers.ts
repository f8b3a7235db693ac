import helmet from 'helmet';

const SELF = ["'self'"];

/**
 * Nothing inline, and nothing from another origin. A station's LAN may have no TLS, so browsers are
 * not told to insist on it, nor sent the headers that they only complain of there.
 */
export const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'none'"],
      scriptSrc: SELF,
      styleSrc: SELF,
      fontSrc: SELF,
      imgSrc: SELF,
      connectSrc: SELF,
      manifestSrc: SELF,
      frameSrc: SELF,
      frameAncestors: SELF,
      formAction: SELF,
      baseUri: ["'none'"],
    },
  },
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
});
