/**
 * No script here makes more than one write. Redis logs several as a transaction, and on a restart
 * some versions drop every transaction if the ACL user `default` has been stripped of its rights.
 *
 * So an entry, its hash, its id and its receipt are one item of the stream. A hash from id to seq
 * is brought up to date afterwards, and an id is looked for there and in the items that it lacks.
 *
 * Archiving trims the stream to the last archived entry. That first item is the archive's extent,
 * so one write both drops entries and records where they are.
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
    local indexed = seq and itemAt(seq)
    if indexed then return indexed[2][RECORD] end
    for _, item in ipairs(unindexed()) do
      if item[2][ID] == id then return item[2][RECORD] end
    end
  end
  local function head()
    local item = redis.call('XREVRANGE', entries, '+', '-', 'COUNT', 1)[1]
    if item then return seqOf(item), item[2][HASH] end
    return '0', '${EMPTY_HEAD.hash}'
  end`;

const EXTENT_OF = `${REGISTER}
  local function extent()
    local item = redis.call('XRANGE', entries, '-', '+', 'COUNT', 1)[1]
    if item and seqOf(item) ~= '1' then return seqOf(item), item[2][HASH] end
    return '0', '${EMPTY_HEAD.hash}'
  end`;

/**
 * The caller has looked for the id in the archive, as far as the extent in ARGV[2], and has put any
 * record that it found in ARGV[3]. If the extent has moved since, it must look again.
 */
const EARLIER = `${EXTENT_OF}
  local extentSeq, extentHash = extent()
  if extentHash ~= ARGV[2] then return { 'moved', extentSeq, extentHash } end
  local earlier = ARGV[3] ~= '' and ARGV[3] or recordOf(ARGV[1])`;

/** KEYS[3] is the fence. */
export const APPEND = script(`${EARLIER}
  local id, _, _, deadline, epoch, prev, seq, hash, entry, record = unpack(ARGV)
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

export const RECALL = script(`${EARLIER} return { now(), earlier }`, 'no-writes');

export const HEAD = script(`${REGISTER} return { head() }`, 'no-writes');

export const EXTENT = script(`${EXTENT_OF} return { extent() }`, 'no-writes');

/** Only if the stream still has the very entry that the file ends with. Gives how far it moved. */
export const TRIM = script(
  `${EXTENT_OF}
  local last, was = itemAt(ARGV[1]), extent()
  if not last or last[2][HASH] ~= ARGV[2] then return 0 end
  redis.call('XTRIM', entries, 'MINID', ARGV[1])
  return ARGV[1] - was`,
  'allow-oom',
);

/** Drops some ids of entries that the stream no longer has, and gives the cursor for the rest. */
export const SWEEP = script(
  `${EXTENT_OF}
  if redis.call('HLEN', index) <= redis.call('XLEN', entries) + 1 and ARGV[1] == '0' then return '0' end
  local first, gone = tonumber((extent())), {}
  local cursor, fields = unpack(redis.call('HSCAN', index, ARGV[1], 'COUNT', 500))
  for i = 1, #fields, 2 do
    if fields[i] ~= '' and tonumber(fields[i + 1]) < first then table.insert(gone, fields[i]) end
  end
  if #gone > 0 then redis.call('HDEL', index, unpack(gone)) end
  return cursor`,
  'allow-oom',
);

export const FENCE = script(`
  if tonumber(redis.call('GET', KEYS[1]) or 0) < tonumber(ARGV[1]) then
    redis.call('SET', KEYS[1], ARGV[1])
  end`);
