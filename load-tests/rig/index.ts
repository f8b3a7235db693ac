/** Real Redis servers, nodes and a balancer on loopback, for tests, fault runs and the local cluster. */
export { startBalancer, type Balancer } from './balancer.js';
export { makeCertificate, type Certificate } from './certificate.js';
export { Child } from './child.js';
export { makeDirectory, removeDirectories, removeDirectory } from './directory.js';
export { PACKAGE_ROOT, startNode, type NodeOptions, type NodeProcess } from './node.js';
export { HOST, reservePort } from './ports.js';
export { APPLICATION_RULES, MASTER_NAME, SENTINEL_RULES } from './redis-config.js';
export { goBackTo, takeCopy } from './redis-copy.js';
export { REDIS_KINDS, type RedisKind } from './redis-layouts.js';
export { type RedisServer } from './redis-server.js';
export { startRedis, type Redis, type RedisOptions } from './redis.js';
export { until } from './until.js';
