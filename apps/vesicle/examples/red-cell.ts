// The shape of least bending energy with about the area and the volume of a human red cell.
import { equilibriumShape } from "@tenel/vesicle";

const area = 135; // µm²
const volume = 94; // µm³
const shape = equilibriumShape((6 * Math.sqrt(Math.PI) * volume) / area ** 1.5);

const radius = Math.sqrt(area / (4 * Math.PI));
const size = (length: number): string => `${(radius * length).toFixed(2)} µm`;
console.log(`${shape.branch}: ${size(shape.width)} wide and ${size(shape.height)} thick`);
console.log(`metastable: ${shape.metastable.join(", ")}`);
