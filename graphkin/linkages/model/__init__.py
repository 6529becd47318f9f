"""What a problem is: links, joints, givens and their names; and the poses and rates that solve it."""
