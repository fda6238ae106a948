"""Prints as JSON how far the last files of two .pvd indexes differ, cell by cell, as VTK reads them."""

import json
import os
import sys
import xml.etree.ElementTree as tree

from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader


def cells_of(index):
    reader = vtkXMLGenericDataObjectReader()
    last = list(tree.parse(index).iter("DataSet"))[-1]
    reader.SetFileName(os.path.join(os.path.dirname(index), last.get("file")))
    reader.Update()
    data = reader.GetOutput()
    fields = data.GetCellData()
    ghosts = fields.GetArray("vtkGhostType")
    arrays = [fields.GetArray(i) for i in range(fields.GetNumberOfArrays())]
    return [
        (
            tuple(round(at, 6) for at in data.GetCell(cell).GetBounds()),
            {array.GetName(): array.GetTuple(cell) for array in arrays},
        )
        for cell in range(data.GetNumberOfCells())
        if not (ghosts and ghosts.GetValue(cell))
    ]


one, other = (cells_of(index) for index in sys.argv[1:])
by_place = dict(other)
worst = {
    name: max(
        abs(a - b) for place, values in one for a, b in zip(values[name], by_place[place][name])
    )
    for name in one[0][1]
}
json.dump({"cells": [len(one), len(other)], "worst": worst}, sys.stdout)
