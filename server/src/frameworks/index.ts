// The table of frameworks that read JSON for a program. A further one is a file in `rows`, and a line here.
import type { Framework } from '../csharp/loads/framework';
import { asmx } from './rows/asmx';
import { controllers } from './rows/controllers';
import { cosmos } from './rows/cosmos';
import { flurl } from './rows/flurl';
import { hangfire } from './rows/hangfire';
import { marten } from './rows/marten';
import { massTransit } from './rows/massTransit';
import { minimalApis } from './rows/minimalApis';
import { refit } from './rows/refit';
import { restSharp } from './rows/restSharp';
import { signalR } from './rows/signalR';
import { wcf } from './rows/wcf';
import { httpClient } from './rows/httpClient';

export const FRAMEWORKS: readonly Framework[] = [
  wcf,
  asmx,
  controllers,
  minimalApis,
  signalR,
  httpClient,
  refit,
  restSharp,
  flurl,
  massTransit,
  hangfire,
  cosmos,
  marten,
];
