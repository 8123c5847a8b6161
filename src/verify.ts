import type { Schemas } from './contract/index.js';
import { faultOf } from './framework/index.js';
import type { Handlers } from './platform/index.js';

/** Adds master data to the framework's verification, since neither module knows of the other. */
export function verifyHandlers(
  { verifyFramework }: Handlers<'verifyFramework'>,
  verifyMasterData: () => Promise<Map<string, string[]>>,
): Handlers<'verifyFramework'> {
  return {
    async verifyFramework(call) {
      const { result } = (await verifyFramework(call)) as { result: Schemas['Verification'] };
      const faults = Array.from(await verifyMasterData(), ([problem, uids]) =>
        faultOf('masterdata', problem, uids),
      );
      return {
        result: { ...result, ok: result.ok && faults.length === 0, faults: [...result.faults, ...faults] },
      };
    },
  };
}
