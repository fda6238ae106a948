// An ellipsoid without an axis settles in 3D, on the shape that the axisymmetric solver finds.
import { createDevice } from "@tenel/device";
import { equilibriumShape, relaxShape } from "@tenel/vesicle";

const device = await createDevice({ precision: "f64" });
const start = { type: "ellipsoid", semiAxes: [1, 1.2, 3] } as const;
const shape = await relaxShape(device, start, { method: "spline", spacing: 0.5 });
device.dispose();

const { branch, reducedVolume, energy } = shape;
console.log(`${branch} at v = ${reducedVolume.toFixed(3)}, with E/8πκ = ${energy.toFixed(4)}`);
console.log(`axisymmetric: ${equilibriumShape(reducedVolume).energy.toFixed(4)}`);
