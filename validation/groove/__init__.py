"""The stress-relief grooves of Kondo, Kubota, Kataoka and Sakae (2007)."""
