// Writes a mesh for Gmsh, reads it again, and converts it for ParaView.
import { mkdir } from "node:fs/promises";
import { writeMesh } from "@tenel/io";
import { readMeshFile, writeFileAtomically } from "@tenel/io/node";
import { boxMesh } from "@tenel/unstructured-mesh";

const axis = [0, 0.25, 0.5, 1];
const box = boxMesh([axis, axis, axis], { simplices: true });
await mkdir("out", { recursive: true });
await writeFileAtomically("out/box.msh", writeMesh(box, "box.msh"));

const file = await readMeshFile("out/box.msh");
console.log(file.format, file.elementCounts, [...file.mesh.faceGroups.keys()]);
await writeFileAtomically("out/box.vtu", writeMesh(file, "box.vtu"));
