"""Prints as JSON what VTK finds in each file of a .pvd index, and in the cell at a point."""

import json
import os
import sys
import xml.etree.ElementTree as tree

from vtkmodules.vtkCommonDataModel import vtkCellLocator
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

index, point = sys.argv[1], json.loads(sys.argv[2])


def describe(entry):
    reader = vtkXMLGenericDataObjectReader()
    reader.SetFileName(os.path.join(os.path.dirname(index), entry.get("file")))
    reader.Update()
    data = reader.GetOutput()
    locator = vtkCellLocator()
    locator.SetDataSet(data)
    locator.BuildLocator()
    cell = locator.FindCell(point)
    fields = data.GetCellData()
    arrays = [fields.GetArray(i) for i in range(fields.GetNumberOfArrays())]
    return {
        "time": float(entry.get("timestep")),
        "cells": data.GetNumberOfCells(),
        "bounds": data.GetBounds(),
        "values": {array.GetName(): array.GetTuple(cell) for array in arrays},
    }


json.dump([describe(entry) for entry in tree.parse(index).iter("DataSet")], sys.stdout)
