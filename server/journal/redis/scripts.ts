/**
 * No script here makes more than one write. Redis logs several as a transaction, and on a restart
 * some versions drop every transaction if the ACL user `default` has been stripped of its rights.
 *
 * So an entry, its hash, its id and its receipt are one item of the stream. A hash from id to seq
 * is brought up to date afterwards, and an id is looked for there and in the items that it lacks.
 */
import { EMPTY_HEAD } from '../../../protocol/index.js';
import { script } from '../../redis/script.js';

/** KEYS are the stream and the index. The index keeps its own reach under the empty id. */
export const REGISTER = `
  local entries, index = KEYS[1], KEYS[2]
  local HASH, ID, RECORD = 4, 6, 8
  local function seqOf(item) return item[1]:match('^%d+') end
  local function itemAt(seq) return redis.call('XRANGE', entries, seq, seq)[1] end
  local function unindexed(...)
    return redis.call('XRANGE', entries, (redis.call('HGET', index, '') or 0) + 1, '+', ...)
  end
  local function recordOf(id)
    local seq = redis.call('HGET', index, id)
    if seq then return itemAt(seq)[2][RECORD] end
    for _, item in ipairs(unindexed()) do
      if item[2][ID] == id then return item[2][RECORD] end
    end
  end
  local function head()
    local item = redis.call('XREVRANGE', entries, '+', '-', 'COUNT', 1)[1]
    if item then return seqOf(item), item[2][HASH] end
    return '0', '${EMPTY_HEAD.hash}'
  end`;

/** KEYS[3] is the fence. */
export const APPEND = script(`${REGISTER}
  local id, deadline, epoch, prev, seq, hash, entry, record = unpack(ARGV)
  local earlier = recordOf(id)
  if earlier then return { 'duplicate', earlier } end
  if deadline ~= '' and now() > tonumber(deadline) then return { 'expired' } end
  if epoch ~= '' and tonumber(redis.call('GET', KEYS[3]) or 0) > tonumber(epoch) then
    return { 'fenced' }
  end
  if select(2, head()) ~= prev then return { 'conflict' } end
  redis.call('XADD', entries, seq .. '-0', 'entry', entry, 'hash', hash, 'id', id, 'record', record)
  return { 'committed' }`);

export const INDEX = script(`${REGISTER}
  local fields, reach = {}
  for _, item in ipairs(unindexed('COUNT', 1000)) do
    reach = seqOf(item)
    table.insert(fields, item[2][ID])
    table.insert(fields, reach)
  end
  if reach then redis.call('HSET', index, '', reach, unpack(fields)) end`);

export const RECALL = script(`${REGISTER} return { now(), recordOf(ARGV[1]) }`, 'no-writes');

export const HEAD = script(`${REGISTER} return { head() }`, 'no-writes');

export const FENCE = script(`
  if tonumber(redis.call('GET', KEYS[1]) or 0) < tonumber(ARGV[1]) then
    redis.call('SET', KEYS[1], ARGV[1])
  end`);
