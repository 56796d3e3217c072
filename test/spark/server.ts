// Starts one Spark Connect server on loopback for all Spark tests.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installPython, python } from './python';

const HOST = '127.0.0.1';
const START_MS = 240_000;

export default async function setup(project) {
  checkJava();
  installPython();
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'pivot-spark-'));
  const server = startServer(port, folder);
  const closed = once(server, 'close');
  let log = '';
  server.stderr.on('data', (data) => (log = (log + data).slice(-4000)));

  const stop = async () => {
    // On Windows the server is the child of a batch file.
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(server.pid), '/t', '/f']);
    else server.kill('SIGKILL');
    await closed;
    rmSync(folder, { recursive: true, force: true });
  };
  for (const deadline = Date.now() + START_MS; !(await isListening(port)); await sleep(250)) {
    if (server.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`The Spark Connect server did not start:\n${log}`);
  }
  project.provide('sparkEndpoint', `sc://${HOST}:${port}`);
  return stop;
}

function checkJava() {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  const major = /version "(\d+)/.exec(spawnSync(java, ['-version'], { encoding: 'utf8' }).stderr ?? '')?.[1];
  if (!(Number(major) >= 17)) throw new Error('The Spark tests need Java 17 or 21, on the PATH or in JAVA_HOME.');
}

function startServer(port, folder) {
  const home = execFileSync(python, ['-c', 'import pyspark; print(pyspark.__path__[0])'], { encoding: 'utf8' }).trim();
  const settings = {
    'spark.connect.grpc.binding.address': HOST,
    'spark.connect.grpc.binding.port': port,
    'spark.driver.bindAddress': HOST,
    'spark.driver.host': HOST,
    'spark.driver.memory': '2g',
    'spark.local.dir': folder,
    'spark.log.level': 'ERROR',
    'spark.sql.session.timeZone': 'America/Los_Angeles',
    'spark.sql.shuffle.partitions': 2,
    'spark.ui.enabled': false,
  };
  const args = [
    ...['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', 'local[2]'],
    ...Object.entries(settings).flatMap(([name, value]) => ['--conf', `${name}=${value}`]),
  ];
  return spawn(join(home, 'bin', 'spark-submit'), args, {
    cwd: folder,
    env: { ...process.env, SPARK_HOME: home, SPARK_LOCAL_IP: HOST, SPARK_REMOTE: undefined, PYSPARK_PYTHON: python },
    shell: process.platform === 'win32',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function isListening(port) {
  const socket = connect(port, HOST);
  const connected = await once(socket, 'connect').then(
    () => true,
    () => false,
  );
  socket.destroy();
  return connected;
}
