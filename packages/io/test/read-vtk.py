"""Prints as JSON what VTK's own readers make of a .vti or .vtu file."""

import json
import sys

from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader


def tuples(array):
    return [array.GetTuple(i) for i in range(array.GetNumberOfTuples())]


def fields(data):
    arrays = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    return {a.GetName(): {"type": a.GetDataTypeAsString(), "values": tuples(a)} for a in arrays}


def filtered(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


reader = vtkXMLGenericDataObjectReader()
reader.SetFileName(sys.argv[1])
reader.Update()
data = reader.GetOutput()
sizes = filtered(vtkCellSizeFilter(), data).GetCellData()
facts = {
    "bounds": data.GetBounds(),
    "centers": tuples(filtered(vtkCellCenters(), data).GetPoints().GetData()),
    "volume": sum(volume for (volume,) in tuples(sizes.GetArray("Volume"))),
    "cells": fields(data.GetCellData()),
    "points": fields(data.GetPointData()),
}
json.dump(facts, sys.stdout)
