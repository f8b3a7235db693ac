/**
 * A node that cannot read the archive cannot take a command. So before anything leaves Redis the
 * archiver calls the roll, and every running node must answer that it sees the same directory.
 */
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { liveNodes } from '../cluster/roll.js';
import { ArchiveError, messageOf } from '../errors.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import type { Logger } from '../log.js';
import { isRefusedWith } from '../redis/connection.js';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { mapOf, script } from '../redis/script.js';
import { NO_DIRECTORY } from './archive.js';

const { archive: KEY, archiveAnswers: ANSWERS } = STORE_KEYS;

/** Longer than the lease of a node that has been killed. */
const ANSWER_WITHIN_MS = 15_000;
/** A full Redis cannot say which nodes are running, so they are given two of their rounds. */
const BLIND_WAIT_MS = 2500;
const LOOK_AGAIN_MS = 200;

/** Archiving is the cure for a full Redis, so it must work on one. */
const WRITE = script(`return redis.call(ARGV[1], KEYS[1], unpack(ARGV, 2))`, 'allow-oom');

function write<Reply>(
  redis: Redis,
  command: string,
  key: string,
  ...words: string[]
): Promise<Reply> {
  return redis.confirmed(key, (connection) =>
    connection.run<Reply>(WRITE, [key], [command, ...words]),
  );
}

interface Note {
  storeId: string;
  /** It rises before and after each run. */
  round: number;
  /** Entries may have left Redis. */
  isInUse: boolean;
}

async function readNote(redis: Redis): Promise<Note> {
  const [storeId, round, used] = await redis.unconfirmed(KEY, (connection) =>
    connection.send<(string | null)[]>('HMGET', KEY, 'id', 'round', 'used'),
  );
  return { storeId: storeId ?? '', round: Number(round), isInUse: Boolean(used) };
}

/** Throws if entries have been archived, and not to this process's directory. */
export async function requireArchive({ redis, archive }: RedisJournal): Promise<void> {
  const { storeId, isInUse } = await readNote(redis);
  if (isInUse) await archive.directory.requireMark(storeId);
}

export const nextRound = (redis: Redis): Promise<number> =>
  write(redis, 'HINCRBY', KEY, 'round', '1');

async function hearNodes(redis: Redis, round: number): Promise<void> {
  for (const startMs = performance.now(); ; await sleep(LOOK_AGAIN_MS)) {
    const nodes = await liveNodes(redis).catch(async (error: unknown) => {
      if (!isRefusedWith(error, 'OOM')) throw error;
      return sleep(BLIND_WAIT_MS, []);
    });
    const fields = await redis.unconfirmed(ANSWERS, (it) => it.send<string[]>('HGETALL', ANSWERS));
    const answers = [...mapOf(fields)]
      .map(([node, text]) => ({ node, ...(JSON.parse(text) as { round: number; fault?: string }) }))
      .filter((answer) => answer.round >= round);
    const faults = answers.flatMap(({ node, fault }) => (fault ? [`  ${node}: ${fault}`] : []));
    if (faults.length > 0) {
      throw new ArchiveError(
        `Nothing was archived, as every node must be able to read the directory:\n${faults.join('\n')}`,
      );
    }
    if (answers.length >= nodes.length) return;
    if (performance.now() - startMs < ANSWER_WITHIN_MS) continue;
    throw new ArchiveError(
      `Nothing was archived: only ${answers.length} of the running nodes (${nodes.join(', ')}) said that they can read the directory. Check its mount on each.`,
    );
  }
}

/** Resolves once entries may be moved to this process's directory. */
export async function callRoll(journal: RedisJournal): Promise<void> {
  const { redis, archive } = journal;
  await requireArchive(journal);
  await write(redis, 'HSETNX', KEY, 'id', randomBytes(8).toString('hex'));
  await archive.directory.mark((await readNote(redis)).storeId);
  await hearNodes(redis, await nextRound(redis));
  await write(redis, 'HSET', KEY, 'used', '1');
}

/** A node's part. It never waits for the disk, which may hang while Redis is sound. */
export class ArchiveWatch {
  readonly #name = `${hostname()}/${process.pid}/${randomBytes(3).toString('hex')}`;
  #answeredRound = 0;
  #loadedRound = 0;
  #isAnswering = false;
  #isLoading = false;

  constructor(
    private readonly journal: RedisJournal,
    private readonly log: Logger | undefined,
  ) {}

  async look(): Promise<void> {
    const note = await readNote(this.journal.redis);
    if (note.round !== this.#answeredRound && !this.#isAnswering) void this.#answer(note);
    if (!note.isInUse) return;
    if (!this.journal.archive.hasDirectory) throw new ArchiveError(NO_DIRECTORY);
    if (note.round !== this.#loadedRound && !this.#isLoading) void this.#loadIds(note);
  }

  async #answer({ storeId, round }: Note): Promise<void> {
    const { redis, archive } = this.journal;
    this.#isAnswering = true;
    const fault = archive.hasDirectory
      ? await archive.directory.readMark(storeId).catch(messageOf)
      : 'It was started without --archive.';
    try {
      await write(redis, 'HSET', ANSWERS, this.#name, JSON.stringify({ round, fault }));
      await write(redis, 'PEXPIRE', ANSWERS, String(4 * ANSWER_WITHIN_MS));
      this.#answeredRound = round;
    } catch {
      // The probe reports a Redis that fails, and the next look answers again.
    }
    this.#isAnswering = false;
  }

  /** Ahead of any command, so that trains go on being worked if the directory is lost later. */
  async #loadIds({ round }: Note): Promise<void> {
    const { journal, log } = this;
    this.#isLoading = true;
    try {
      for (const register of await journal.registers()) {
        const extent = await journal.extent(register);
        if (extent.seq === 0) continue;
        await journal.archive.ids(register, extent).catch((error: unknown) => {
          log?.error({ register, cause: messageOf(error) }, 'cannot read the archive');
        });
      }
      this.#loadedRound = round;
      log?.debug({ round }, 'archived ids read');
    } catch {
      // The same.
    }
    this.#isLoading = false;
  }
}
