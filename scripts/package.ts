import { statSync } from 'node:fs';
import { checkout } from './checkout.ts';
import { packageVsix } from './vsix.ts';

const vsix = await packageVsix(checkout);
console.log(`Wrote ${vsix} (${Math.round(statSync(vsix).size / 1000)} kB)`);
