import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { PACKAGE_ROOT } from '@/bin/package-paths';
import { runProcess } from '../support/instance-process';
import { testCertificate } from '../support/mail-server';
import { findProgram } from './peer-program';

const TEMPORARY = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];

/** The manual's configuration, with only its ports and files changed. */
function documentedServer(folder: string, port: number, upstream: string, underOps: boolean) {
  const manual = fs.readFileSync(path.join(PACKAGE_ROOT, 'docs', 'reverse-proxy.md'), 'utf8');
  const location = underOps ? /change `location \/` to `([^`]+)`/.exec(manual)![1] : 'location /';
  return /```nginx\n([^`]+)```/
    .exec(manual)![1]
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace(/\/etc\/ssl\/\w+/g, folder)
    .replace('http://127.0.0.1:3000', upstream)
    .replace('location /', () => location);
}

function accepts(port: number) {
  return new Promise<boolean>((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => (socket.destroy(), resolve(true)));
    socket.on('error', () => resolve(false));
  });
}

/** nginx on loopback until the test ends. Answers with the certificate that it shows. */
export async function startNginx(port: number, upstream: string, underOps: boolean) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-nginx-'));
  const { cert, private: key } = await testCertificate();
  const configuration = `
    daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off;
      ${TEMPORARY.map((name) => `${name}_temp_path ${name};`).join(' ')}
      ${documentedServer(folder, port, upstream, underOps)}
    }`;
  for (const [name, text] of Object.entries({
    'tocsin.pem': cert,
    'tocsin.key': key,
    'nginx.conf': configuration,
  }))
    fs.writeFileSync(path.join(folder, name), text);

  const nginx = runProcess(findProgram('nginx'), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {});
  onTestFinished(async () => {
    await nginx.stop();
    fs.rmSync(folder, { recursive: true, force: true });
  });
  await nginx.until('having nginx in front', () => accepts(port));
  return cert;
}
