// Reads the mesh file that it is given and builds its faces, in a process that does nothing else.
import { readMeshFile } from "@tenel/io/node";

const began = performance.now();
const { mesh } = await readMeshFile(process.argv[2]);
const faces = mesh.faces.count;
const seconds = (performance.now() - began) / 1000;
console.log(JSON.stringify({ seconds, faces, mebibytes: process.resourceUsage().maxRSS / 1024 }));
