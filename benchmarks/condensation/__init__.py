"""femcontact's substructure Cholesky beside the same condensation by SuperLU."""
