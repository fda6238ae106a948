"""Prints as JSON what VTK makes of a .pvtu file, once it has dropped the ghosts."""

import json
import sys

from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader

messages = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(messages)
reader = vtkXMLPUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
facts = {"cellsWithGhosts": grid.GetNumberOfCells()}
grid.RemoveGhostCells()
sizes = vtkCellSizeFilter()
sizes.SetInputData(grid)
sizes.Update()
data = sizes.GetOutput().GetCellData()
facts["volume"] = vtk_to_numpy(data.GetArray("Volume")).sum()
facts["values"] = sorted(vtk_to_numpy(data.GetArray(sys.argv[2])).tolist())
print(json.dumps({**facts, "messages": messages.GetOutput()}))
