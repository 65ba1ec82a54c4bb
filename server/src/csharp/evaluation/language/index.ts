// Joins the parts of the evaluator.
import { call } from '../calls/calls';
import { convert } from './conversions';
import { construct } from './creation';
import { evaluate } from './expressions';
import { get, set } from './fields';
import { callModel } from '../library';
import { callMember } from '../calls/routines';
import type { Language } from '../world';
import { execute } from './statements';

export const CSHARP: Language = { evaluate, execute, get, set, call, callMember, construct, convert, model: callModel };
