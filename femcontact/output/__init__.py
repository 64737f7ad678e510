"""Tables, VTK files, plots and the report."""
