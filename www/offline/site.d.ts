/** The release's folder, those of its files that are kept from the start, and the lessons and corpora. */
declare const SITE: { release: string; files: string[]; content: string[] };
