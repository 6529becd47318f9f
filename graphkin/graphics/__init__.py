"""Lines, type and labels, in mm of paper: what every chapter's figures are made of. It knows no kinematics."""
