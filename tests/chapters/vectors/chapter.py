"""This chapter's entry in the contents. Every command loads it, so it imports nothing slow."""

from graphkin.chapters.entry import Chapter

CHAPTER = Chapter(
    name="vectors",
    claims=lambda tables: "vectors" in tables,
    reader="graphkin.vectors.problem:TwoForces",
    figures={"triangle": "Triangle of forces"},
)
