"""Writes files with VTK and meshio in every encoding, and prints their names as JSON.

Each holds the point data "position" and the cell data "centre", so a reader can tell that values
stayed with their points and cells.
"""

import itertools
import json

import meshio
import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkFiltersCore, vtkFiltersGeneral, vtkFiltersParallel, vtkFiltersSources
from vtkmodules import vtkIOGeometry, vtkIOLegacy, vtkIOParallelXML, vtkIOPLY, vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk

names = []


def add(data, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def with_data(data):
    positions = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
    centres = []
    for i in range(data.GetNumberOfCells()):
        cell = data.GetCell(i)
        centres.append(positions[[cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]])
    add(data.GetPointData(), "position", positions)
    add(data.GetCellData(), "centre", np.array([corners.mean(0) for corners in centres]))
    return data


def write(writer, data, name, **settings):
    for key, value in settings.items():
        getattr(writer, "Set" + key)(value)
    writer.SetInputData(data)
    writer.SetFileName(name)
    assert writer.Write()
    names.append(name)


def blocks(cell_type, size=2):
    source = vtkFiltersSources.vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetBlocksDimensions(size, size, size)
    source.SetOutputPrecision(1)
    source.Update()
    return source.GetOutput()


def mixed():
    """Five blocks side by side, of 8 m³ each. The last is of polyhedra."""
    append = vtkFiltersCore.vtkAppendFilter()
    for i, cell_type in enumerate([10, 12, 13, 14, 12]):
        block = blocks(cell_type)
        points = block.GetPoints()
        for k in range(points.GetNumberOfPoints()):
            points.SetPoint(k, np.add(points.GetPoint(k), [3 * i, 0, 0]))
        if i == 4:
            hexahedra, block = block, model.vtkUnstructuredGrid()
            block.SetPoints(points)
            for k in range(8):
                cell, stream = hexahedra.GetCell(k), [6]
                for face in range(6):
                    stream += [4, *(cell.GetFace(face).GetPointId(j) for j in range(4))]
                ids = core.vtkIdList()
                for number in stream:
                    ids.InsertNextId(number)
                block.InsertNextCell(42, ids)
        append.AddInputData(block)
    append.Update()
    grid = with_data(append.GetOutput())
    count = grid.GetNumberOfCells()
    for kind in "i1 u1 i2 u2 i4 u4 i8 u8 f4".split():
        add(grid.GetCellData(), f"é {kind}", np.full(count, 100 if kind[0] == "u" else -100, kind))
    labels = core.vtkStringArray()
    labels.SetName("labels")
    for i in range(count):
        labels.InsertNextValue("x y" * (i % 40))
    grid.GetCellData().AddArray(labels)
    grid.GetPointData().GetArray("position").SetComponentName(1, "second")
    grid.GetPointData().SetActiveVectors("position")
    grid.GetCellData().SetActiveScalars("centre")
    return grid


grid = mixed()
for mode, encoded, compressor, order, header in itertools.product(
    [1, 2], [0, 1], range(4), [0, 1], [32, 64]
):
    if mode == 2 or encoded:
        write(
            vtkIOXML.vtkXMLUnstructuredGridWriter(), grid,
            f"mixed-{mode}{encoded}{compressor}{order}-{header}.vtu",
            DataMode=mode, EncodeAppendedData=encoded, CompressorType=compressor,
            ByteOrder=order, HeaderType=header, IdType=header, BlockSize=2048,
        )
write(vtkIOXML.vtkXMLUnstructuredGridWriter(), grid, "mixed-text.vtu", DataMode=0)
for kind, version in itertools.product([1, 2], [42, 51]):
    name = f"mixed-{kind}-{version}.vtk"
    write(vtkIOLegacy.vtkUnstructuredGridWriter(), grid, name, FileType=kind, FileVersion=version)

for cell_type in [15, 16, 21, 22, 23, 24, 25, 26, 27, *range(68, 74), *range(75, 81)]:
    write(vtkIOXML.vtkXMLUnstructuredGridWriter(), blocks(cell_type), f"type-{cell_type}.vtu")

pieces = vtkFiltersParallel.vtkExtractUnstructuredGridPiece()
pieces.SetInputData(with_data(blocks(12, 3)))
for ghost_level in [0, 1]:
    writer = vtkIOParallelXML.vtkXMLPUnstructuredGridWriter()
    writer.SetInputConnection(pieces.GetOutputPort())
    writer.SetNumberOfPieces(3)
    writer.SetEndPiece(2)
    writer.SetGhostLevel(ghost_level)
    writer.SetUseSubdirectory(ghost_level)
    names.append(f"pieces-{ghost_level}.pvtu")
    writer.SetFileName(names[-1])
    assert writer.Write()

image = model.vtkImageData()
image.SetExtent(2, 6, -1, 2, 0, 2)
image.SetOrigin(1, 2, 3)
image.SetSpacing(0.5, 1, 2)
with_data(image)
for kind in [1, 2]:
    write(vtkIOLegacy.vtkStructuredPointsWriter(), image, f"image-{kind}.vtk", FileType=kind)
write(vtkIOXML.vtkXMLImageDataWriter(), image, "image-lz4.vti", CompressorType=2)
write(vtkIOXML.vtkXMLImageDataWriter(), image, "image-pieces.vti", NumberOfPieces=3)
for convert, writer, name in [
    (vtkFiltersGeneral.vtkImageDataToPointSet(), vtkIOLegacy.vtkStructuredGridWriter(), "curved"),
    (vtkFiltersCore.vtkAppendFilter(), vtkIOLegacy.vtkUnstructuredGridWriter(), "voxels"),
]:
    convert.SetInputData(image)
    convert.Update()
    write(writer, convert.GetOutput(), f"image-{name}.vtk")
graded = model.vtkRectilinearGrid()
graded.SetDimensions(3, 2, 3)
graded.SetXCoordinates(numpy_to_vtk(np.array([0, 0.5, 2]), deep=True))
graded.SetYCoordinates(numpy_to_vtk(np.array([1.0, 4]), deep=True))
graded.SetZCoordinates(numpy_to_vtk(np.array([0.0, 1, 4]), deep=True))
write(vtkIOLegacy.vtkRectilinearGridWriter(), with_data(graded), "image-graded.vtk")
image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
write(vtkIOXML.vtkXMLImageDataWriter(), with_data(image), "image-turned.vti", DataMode=0)

cube = vtkFiltersSources.vtkCubeSource()
cube.SetBounds(0, 1, 0, 2, 0, 3)
strips = vtkFiltersCore.vtkStripper()
triangles = vtkFiltersCore.vtkTriangleFilter()
triangles.SetInputConnection(cube.GetOutputPort())
strips.SetInputConnection(triangles.GetOutputPort())
strips.Update()
for data, name in [(cube.GetOutput(), "quads"), (strips.GetOutput(), "strips")]:
    write(vtkIOXML.vtkXMLPolyDataWriter(), data, f"box-{name}.vtp")
    for kind in [1, 2]:
        write(vtkIOLegacy.vtkPolyDataWriter(), data, f"box-{name}-{kind}.vtk", FileType=kind)
        write(vtkIOGeometry.vtkSTLWriter(), data, f"box-{name}-{kind}.stl", FileType=kind)
write(vtkIOGeometry.vtkOBJWriter(), cube.GetOutput(), "box-quads.obj")
for kind, order in [(1, 0), (2, 0), (2, 1)]:
    name = f"box-{kind}-{order}.ply"
    write(vtkIOPLY.vtkPLYWriter(), cube.GetOutput(), name, FileType=kind, DataByteOrder=order)

points = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [0, 0, 2.0]])
cells = [("wedge", np.array([[0, 1, 2, 3, 4, 5]])), ("tetra", np.array([[3, 4, 5, 6]]))]
for name, writer, options in [
    ("lzma.vtu", meshio.vtu, {"compression": "lzma"}),
    ("plain.vtu", meshio.vtu, {"compression": None}),
    ("text.vtu", meshio.vtu, {"binary": False}),
    ("42.vtk", meshio.vtk, {"fmt_version": "4.2"}),
    ("51.vtk", meshio.vtk, {"fmt_version": "5.1", "binary": False}),
    ("text.msh", meshio.gmsh, {"fmt_version": "2.2", "binary": False}),
    ("binary.msh", meshio.gmsh, {"fmt_version": "2.2"}),
]:
    centres = [points[corners].mean(1) for _, corners in cells]
    tags = {key: [np.array([7]), np.array([9])] for key in ["gmsh:physical", "gmsh:geometrical"]}
    mesh = meshio.Mesh(points, cells, {"position": points}, {"centre": centres, **tags})
    writer.write(f"meshio-{name}", mesh, **options)
    names.append(f"meshio-{name}")

print(json.dumps(names))
