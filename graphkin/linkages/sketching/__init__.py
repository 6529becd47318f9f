"""The linkage as the studio shows it to the mouse, and what each gesture does to the text of its problem."""
