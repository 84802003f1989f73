"""Colours that the report and the replay share, from Paul Tol's colour-blind-safe muted scheme."""

ARM_COLOURS = {"A": "#332288", "B": "#44aa99"}
ACTIVITY_COLOURS = {
    "pick": "#117733",
    "travel": "#88ccee",
    "wait": "#dddddd",
    "place": "#882255",
    "return": "#ddcc77",
}
CONTACT_COLOUR = "#b00020"
