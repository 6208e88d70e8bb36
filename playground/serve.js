// node serve.js SITE [PORT]: serves the files on loopback. Port 0 is any that is free.
import { context } from "esbuild";

const [site, wanted = "8000"] = process.argv.slice(2);
if (!/^\d+$/.test(wanted) || Number(wanted) > 65535) {
  console.error(`playground: '${wanted}' is not a port`);
  process.exit(2);
}
try {
  const server = await context({ logLevel: "silent" });
  const { port } = await server.serve({ servedir: site, host: "127.0.0.1", port: Number(wanted) });
  console.log(`http://127.0.0.1:${port}/`);
} catch (error) {
  console.error(`playground: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(2);
}
