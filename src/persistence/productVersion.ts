import manifest from '../../package.json';

export const PRODUCT_VERSION: string = manifest.version;
