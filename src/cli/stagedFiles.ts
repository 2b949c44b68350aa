import { randomBytes } from 'node:crypto';
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { UsageError } from '../workbook/problem';
import { isSealed, sealed } from './seal';
import { reasonOf } from './workbookFile';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const ZIP_START = 'PK\x03\x04';

const cannotWrite = (path: string, reason: string): UsageError =>
  new UsageError(`${path} cannot be written: ${reason}.`);

/** A file that is written under another name, and takes its own only when it is whole. */
export class StagedFile {
  /** With links followed. */
  readonly target: string;
  private readonly existing?: Stats;
  /** Absent for a pipe or a device, which cannot be replaced and is written directly. */
  private readonly temporary?: string;
  private handle?: FileHandle;
  private isWorkbook = false;
  /** Where the file that it replaced was kept, if that may have held someone's work. */
  private backup?: string;

  /** Throws a `UsageError` at once if the file could not be written. It creates nothing yet. */
  constructor(readonly path: string) {
    try {
      this.existing = existsSync(path) ? statSync(path) : undefined;
      this.target = this.existing ? path : join(realpathSync(dirname(path)), basename(path));
      if (this.existing) accessSync(path, constants.W_OK);
      if (this.existing?.isFile() ?? true) {
        if (this.existing) this.target = realpathSync(path);
        accessSync(`${dirname(this.target)}/`, constants.W_OK);
        this.temporary = join(dirname(this.target), `.dfa-${randomBytes(6).toString('hex')}.partial`);
      }
    } catch (error) {
      throw cannotWrite(path, reasonOf(error));
    }
    if (this.existing?.isDirectory() || /(^|[\\/])$/.test(path)) throw cannotWrite(path, 'it is a folder');
  }

  /** By any name or link. */
  isSameFileAs(path: string): boolean {
    if (!this.existing) return false;
    const [own, other] = [this.target, path].map((each) => statSync(each, { bigint: true, throwIfNoEntry: false }));
    return own?.dev === other?.dev && own?.ino === other?.ino;
  }

  private async attempt(work: () => Promise<unknown> | void): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw cannotWrite(this.path, reasonOf(error));
    }
  }

  append(data: string | Uint8Array): Promise<void> {
    return this.attempt(async () => {
      this.handle ??= await open(this.temporary ?? this.target, this.temporary ? 'wx' : 'w', this.existing?.mode);
      await this.handle.writeFile(data);
    });
  }

  writeWorkbook(bytes: Uint8Array): Promise<void> {
    this.isWorkbook = true;
    return this.append(sealed(bytes));
  }

  /** For the user, once it is published. */
  get notice(): string {
    const kept =
      this.backup && `. The file that it replaces was not an unchanged one of ours, and is kept as ${this.backup}`;
    return `Wrote ${this.path}${kept ?? ''}`;
  }

  /** It looks only now, as the file may have been saved during the run. */
  private keepOld(): void {
    const old = existsSync(this.target) ? readFileSync(this.target) : undefined;
    // Text may be replaced by text, but a workbook under any name is kept.
    if (!old?.length || isSealed(old) || !(this.isWorkbook || old.toString('latin1', 0, 4) === ZIP_START)) return;
    const ending = extname(this.target);
    const stem = this.target.slice(0, this.target.length - ending.length);
    for (let copy = 1; !this.backup; copy++) {
      const name = `${stem}.backup${copy > 1 ? copy : ''}${ending}`;
      if (lstatSync(name, { throwIfNoEntry: false })) continue;
      copyFileSync(this.target, name, constants.COPYFILE_EXCL);
      this.backup = name;
    }
  }

  flush(): Promise<void> {
    return this.attempt(async () => {
      if (this.temporary) await this.handle?.sync();
      await this.handle?.close();
    });
  }

  publish(): Promise<void> {
    return this.attempt(() => {
      if (!this.temporary) return;
      this.keepOld();
      renameSync(this.temporary, this.target);
    });
  }

  discard(): void {
    void this.handle?.close();
    if (this.temporary) rmSync(this.temporary, { force: true });
  }
}

/** Lets `work` fill the files, and gives them their names only if it succeeds. An interrupt leaves nothing behind. */
export async function withStagedFiles<T>(files: readonly StagedFile[], work: () => Promise<T>): Promise<T> {
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    for (const file of files) file.discard();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  if (files.length > 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const result = await work();
    for (const file of files) await file.flush();
    for (const file of files) await file.publish();
    return result;
  } finally {
    cleanUp();
  }
}

/** The file that a flag such as `--out` names, if it is given. It must not be the input. */
export function destinationOf(input: string, path: string | undefined): StagedFile | undefined {
  const file = path === undefined ? undefined : new StagedFile(path);
  if (file?.isSameFileAs(input))
    throw new UsageError(`${path} is the input file, which is never changed. Give another name.`);
  return file;
}
