"""Prints as JSON what VTK and meshio make of each file: its cells, their sizes, groups and data."""

import collections
import json
import sys
import urllib.parse

import meshio
import numpy as np
from vtkmodules import vtkIOGeometry, vtkIOLegacy, vtkIOXML
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

readers = {
    "vtu": vtkIOXML.vtkXMLUnstructuredGridReader,
    "vtk": vtkIOLegacy.vtkUnstructuredGridReader,
    "stl": vtkIOGeometry.vtkSTLReader,
    "obj": vtkIOGeometry.vtkOBJReader,
}


def arrays(data):
    found = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    return {array.GetName(): vtk_to_numpy(array) for array in found}


def summary(points, cells, point_data, cell_data):
    """`cells` lists the corners of each cell. The errors show data that has left its place."""
    facts = {"points": len(points), "cells": len(cells), "groups": {}}
    for name, values in cell_data.items():
        if name.startswith("group:"):
            facts["groups"][urllib.parse.unquote(name[6:])] = int(np.count_nonzero(values))
    if "position" in point_data:
        centres = np.array([points[corners].mean(0) for corners in cells])
        errors = np.abs(cell_data["centre"] - centres).max(1)
        facts["pointError"] = float(np.abs(point_data["position"] - points).max())
        facts["cellsInPlace"] = int((errors < 1e-12).sum())
    return facts


def with_vtk(name):
    reader = readers[name[-3:]]()
    reader.SetFileName(name)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    data = sizes.GetOutput()
    cells = []
    for i in range(data.GetNumberOfCells()):
        cell = data.GetCell(i)
        cells.append([cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())])
    cell_data = arrays(data.GetCellData())
    points = vtk_to_numpy(data.GetPoints().GetData())
    facts = summary(points, cells, arrays(data.GetPointData()), cell_data)
    facts["volume"] = cell_data["Volume"].sum()
    facts["area"] = cell_data["Area"].sum()
    if name.endswith("stl"):
        mass = vtkMassProperties()
        mass.SetInputData(reader.GetOutput())
        facts["volume"] = mass.GetVolume()
    return facts


def with_meshio(name):
    mesh = meshio.read(name, "gmsh" if name.endswith("msh") else None)
    cell_data = {key: np.concatenate(blocks) for key, blocks in mesh.cell_data.items()}
    cells = [corners for block in mesh.cells for corners in block.data]
    facts = summary(mesh.points, cells, mesh.point_data, cell_data)
    facts["kinds"] = collections.Counter(block.type for block in mesh.cells for _ in block.data)
    for group in mesh.field_data:
        facts["groups"][group] = sum(len(members) for members in mesh.cell_sets[group])
    return facts


results = {}
for argument in sys.argv[1:]:
    program, file = argument.split(":")
    results[argument] = {"vtk": with_vtk, "meshio": with_meshio}[program](file)
print(json.dumps(results))
