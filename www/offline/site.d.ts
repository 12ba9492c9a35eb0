declare const SITE: {
  /** The release's folder. */
  release: string;
  /** The hash of each file in that folder, as `fetch` takes it. */
  integrity: Record<string, string>;
  /** The lessons and corpora that the site was built with. */
  content: string[];
  /** The gzipped size of each of all those files. */
  bytes: Record<string, number>;
};
