"""One contact problem in femcontact, GetFEM and CalculiX."""
