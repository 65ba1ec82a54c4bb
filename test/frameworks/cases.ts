import type { FrameworkCase } from './case';
import { CLIENTS } from './clients';
import { SERVICES } from './services';
import { STORES } from './stores';
import { WEB } from './web';

export const FRAMEWORK_CASES: readonly FrameworkCase[] = [...SERVICES, ...WEB, ...CLIENTS, ...STORES];
