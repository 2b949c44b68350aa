import { childrenNamed } from '../package/parseXml';
import { PACKAGE_ROOT, partKey, relationshipsPartOf, type XlsxPackage } from '../package/xlsxPackage';
import { tag, XML_DECLARATION } from './markup';
import { XmlEditor } from './xmlEditor';

export const CONTENT_TYPES_PART = '[Content_Types].xml';
export const PACKAGE_NAMESPACE = 'http://schemas.openxmlformats.org/package/2006';

/** What a new part is to the part that points to it. Each is a whole name, or the ending of a standard one. */
export interface PartKind {
  readonly relationship: string;
  readonly contentType: string;
}

/** Adds and removes parts, and keeps the relationships and content types in step. */
export class PackageEditor {
  private readonly isStrict: boolean;

  constructor(readonly file: XlsxPackage) {
    const root = relationshipsPartOf(PACKAGE_ROOT);
    this.isStrict = file.has(root) && file.text(root).includes('purl.oclc.org/ooxml');
  }

  /** The namespace, such as `spreadsheetml` `main`, in the file's own dialect. */
  namespace(language: 'spreadsheetml' | 'drawingml' | 'officeDocument', name: string): string {
    return this.isStrict
      ? `http://purl.oclc.org/ooxml/${language}/${name}`
      : `http://schemas.openxmlformats.org/${language}/2006/${name}`;
  }

  edit(part: string): XmlEditor {
    return new XmlEditor(this.file, part);
  }

  /** `pattern` with its `#` replaced by the least numbers that make new names. */
  freeNames(pattern: string, count: number): string[] {
    const names: string[] = [];
    for (let number = 1; names.length < count; number++) {
      const name = pattern.replace('#', String(number));
      if (!this.file.has(name)) names.push(name);
    }
    return names;
  }

  freeName(pattern: string): string {
    return this.freeNames(pattern, 1)[0];
  }

  write(part: string, xml: string): void {
    this.file.write(part, XML_DECLARATION + xml);
  }

  /** Returns the id by which `source` knows the new part. */
  add(source: string, part: string, kind: PartKind, xml: string): string {
    this.write(part, xml);
    return this.attach(source, [part], kind)[0];
  }

  /** Lists parts that have been written, all in one go, and returns the ids by which `source` knows them. */
  attach(source: string, parts: readonly string[], { relationship, contentType }: PartKind): string[] {
    const types = this.edit(CONTENT_TYPES_PART);
    this.dropContentTypes(types, new Set(parts.map(partKey)));
    const ContentType = contentType.includes('/')
      ? contentType
      : `application/vnd.openxmlformats-officedocument.${contentType}+xml`;
    types.change(types.root, {}, parts.map((part) => tag('Override', { PartName: `/${part}`, ContentType })).join(''));
    types.save();
    const standard = this.namespace('officeDocument', `relationships/${relationship}`);
    return this.relate(source, parts, relationship.includes('/') ? relationship : standard);
  }

  private relate(source: string, parts: readonly string[], Type: string): string[] {
    const name = relationshipsPartOf(source);
    if (!this.file.has(name)) this.write(name, tag('Relationships', { xmlns: `${PACKAGE_NAMESPACE}/relationships` }));
    const relationships = this.edit(name);
    const taken = new Set(relationships.root.children.map(({ attributes }) => attributes.Id));
    let number = 0;
    const ids = parts.map((part) => {
      do number++;
      while (taken.has(`rId${number}`));
      const [from, to] = [source.split('/').slice(0, -1), part.split('/')];
      while (from.length > 0 && from[0] === to[0]) [from, to].forEach((path) => path.shift());
      const [Id, Target] = [`rId${number}`, [...from.map(() => '..'), ...to].join('/')];
      relationships.change(relationships.root, {}, tag('Relationship', { Id, Type, Target }));
      return Id;
    });
    relationships.save();
    return ids;
  }

  private dropContentTypes(types: XmlEditor, keys: ReadonlySet<string>): void {
    for (const override of childrenNamed(types.root, 'Override')) {
      if (keys.has(partKey(override.attributes.PartName ?? ''))) types.replace(override, '');
    }
  }

  private reachable(): Map<string, string> {
    const parts = new Map([[PACKAGE_ROOT, PACKAGE_ROOT]]);
    for (const part of parts.values()) {
      for (const { target } of this.file.relationships(part)) parts.set(partKey(target), target);
    }
    return parts;
  }

  /** Cuts `source` from the parts of one kind, or of all kinds, and removes those that nothing else then reaches. */
  detach(source: string, kind?: string): void {
    const name = relationshipsPartOf(source);
    if (!this.file.has(name)) return;
    const before = this.reachable();
    if (kind === undefined) {
      this.file.remove(name);
    } else {
      const relationships = this.edit(name);
      for (const each of relationships.root.children) {
        if (each.attributes.Type?.endsWith(`/${kind}`)) relationships.replace(each, '');
      }
      relationships.save();
    }
    const after = this.reachable();
    const orphans = [...before]
      .filter(([key]) => !after.has(key))
      .flatMap(([, part]) => [part, relationshipsPartOf(part)]);
    for (const orphan of orphans) this.file.remove(orphan);
    const types = this.edit(CONTENT_TYPES_PART);
    this.dropContentTypes(types, new Set((kind === undefined ? [...orphans, name] : orphans).map(partKey)));
    types.save();
  }
}
