import { connect } from 'node:net';
import { STAND_IN_MARK, serveVortex } from '@loadstone/bridges';

const id = process.argv[2];
if (id === undefined) {
  console.error(`${STAND_IN_MARK}. To put this file in place, run: loadstone connect vortex FOLDER`);
  process.exit(2);
}

// Vortex starts a worker afresh if it ends with a failure.
serveVortex(connect(`\\\\?\\pipe\\loot-ipc-${id}`)).then(
  () => process.exit(0),
  (error: Error) => {
    console.error(`Loadstone lost its connection to Vortex: ${error.message}`);
    process.exit(1);
  },
);
