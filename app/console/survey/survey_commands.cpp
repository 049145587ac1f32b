#include "app/console/commands.h"

namespace cenote::console {

void Commands::makeSurvey() {
    const auto brief = [](QAction* action, const QString& label) {
        action->setIconText(label);
        return action;
    };
    refine = make(tr("&Refine the dive…"), tr("Solve for the whole track and wall together, into a folder of results"));
    surveyTools = {
        brief(
            make(tr("&Measure"), tr("Click points for their coordinates, and the way between them"), {}, tr("Ctrl+M")),
            tr("Measure")),
        brief(make(tr("Cut with a p&lane"), tr("Click two places to cut the map between them")), tr("Plane")),
        brief(make(tr("Cut with a &box"),
                   tr("Click two corners to keep what is between them; the depth slice limits it")),
              tr("Box")),
        brief(make(tr("Add a &place"), tr("Click where it is, and give it a name and a note")), tr("Add"))};
    clearSurvey =
        brief(make(tr("&Clear the survey"), tr("Remove the cut, the measurements and the colours")), tr("Clear"));
    measureWater =
        brief(make(tr("Measure the &water"), tr("Volume, wall area and depth, of the map or the box")), tr("Volume"));
    showGaps = brief(make(tr("Show the &gaps"), tr("Mark where no wall was seen, for the next dive")), tr("Gaps"));
    editPlace = brief(make(tr("Ed&it the place…"), tr("Change the selected place's name or note")), tr("Edit"));
    removePlace = brief(make(tr("Rem&ove the place…"), tr("Remove the selected place from the map")), tr("Remove"));
    returnToPlace = make(tr("Return &here"), tr("Add a waypoint at the selected place to the plan"));
    drawings = {make(tr("Plan view"), tr("Draw the outline from above")),
                make(tr("Profile"), tr("Draw the outline from the side")),
                make(tr("Cross-sections"), tr("Draw cuts across the track, with their areas")),
                make(tr("Depth contours"), tr("Draw the floor's depth")),
                make(tr("The cut"), tr("Draw the cut along the plane, or at the top of the depth slice"))};
    compareMaps = make(tr("Compare with &another map…"), tr("Align it with this one, and colour the difference"));
    mergeMaps = make(tr("Merge &the two…"), tr("Save the compared maps as one"));
    exportSurvey =
        brief(make(tr("&Export the survey…"), tr("Write the map, or its box, for another program")), tr("Export…"));
    report = make(tr("Write a report…"), tr("A PDF with figures, drawings, pictures and events"));
    for (QAction* tool : surveyTools) {
        tool->setCheckable(true);
    }
}

} // namespace cenote::console
