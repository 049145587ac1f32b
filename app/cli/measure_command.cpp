#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "app/cli/site_options.h"
#include "core/survey/figures.h"
#include "core/survey/sections.h"

namespace cenote::cli {
namespace {

struct MeasureArguments {
    SiteOptions site;
    std::vector<std::string> path;
    bool sections = false;
    bool json = false;
};

/// The same facts, for a person and for a program.
struct Measures {
    void addFigures(const survey::Figures& figures, double spacing) {
        json = {{"water_volume", figures.waterVolume},
                {"wall_area", figures.wallArea},
                {"max_depth", figures.maxDepth ? Json(*figures.maxDepth) : Json()},
                {"unseen_wall", figures.unseenWall},
                {"unseen_water", figures.unseenWater},
                {"spacing", spacing},
                {"gaps", Json::array()}};
        text += fmt::format(
            "Water volume    {:.1f} m3, of which no beam crossed {:.0f} %\n"
            "Wall area       {:.1f} m2; no wall was seen on {:.0f} % of the boundary\n"
            "Greatest depth  {}\n",
            figures.waterVolume, 100 * figures.unseenWater, figures.wallArea, 100 * figures.unseenWall,
            figures.maxDepth ? fmt::format("{:.2f} m", *figures.maxDepth) : "none, as there is no water");
        for (const auto& [position, area] : figures.gaps) {
            json["gaps"].push_back({{"position", toJson(position)}, {"area", area}});
            text += fmt::format("Unseen          {:.0f} m2 round {:.1f},{:.1f},{:.1f}\n", area, position.x(),
                                position.y(), position.z());
        }
    }

    void addPath(const std::vector<WorldVector>& path, const std::optional<GeoPoint>& origin) {
        for (const WorldVector& point : path) {
            Json entry{{"position", toJson(point)}};
            text += fmt::format("Point           {:.2f},{:.2f},{:.2f}", point.x(), point.y(), point.z());
            if (origin) {
                const GeoPoint place = toGeographic(*origin, point);
                const survey::UtmGrid grid(*origin);
                entry.update({{"latitude", place.latitude.degrees()},
                              {"longitude", place.longitude.degrees()},
                              {"zone", grid.zone()},
                              {"easting", grid.of(point).x()},
                              {"northing", grid.of(point).y()}});
                text += " at " + survey::describeOnEarth(*origin, point);
            }
            json["path"]["points"].push_back(entry);
            text += '\n';
        }
        const survey::Span span = survey::spanOf(path);
        json["path"].update({{"distance", span.distance},
                             {"level_distance", span.levelDistance},
                             {"bearing", span.bearing.compassDegrees()},
                             {"depth_difference", span.deeper},
                             {"length", span.length}});
        text += fmt::format(
            "First to last   {:.2f} m, bearing {:.1f} degrees, {:+.2f} m in depth\nPath length     {:.2f} m\n",
            span.distance, span.bearing.compassDegrees(), span.deeper, span.length);
    }

    void addSections(const std::vector<survey::CrossSection>& sections) {
        json["sections"] = Json::array();
        for (const survey::CrossSection& section : sections) {
            json["sections"].push_back(
                {{"along", section.along}, {"position", toJson(section.position)}, {"area", section.area}});
            text += fmt::format("Cross-section   {:.1f} m2 at {:.0f} m along the track\n", section.area, section.along);
        }
    }

    Json json = Json::object();
    std::string text;
};

void runMeasure(const MeasureArguments& given) {
    const survey::Site site = given.site.open().site;
    std::vector<WorldVector> path;
    for (const std::string& point : given.path) {
        const auto named = std::ranges::find(site.places, point, &survey::Place::name);
        path.push_back(named != site.places.end() ? named->position
                                                  : placeIn(point, "--point, unless it names a place,"));
    }
    const survey::Cavity cavity(site.grid);
    Measures measures;
    measures.addFigures(figuresOf(cavity, given.site.box.value_or(survey::everywhere())), cavity.spacing());
    if (!path.empty()) {
        measures.addPath(path, site.origin);
    }
    if (given.sections) {
        measures.addSections(crossSectionsOf(cavity, site));
    }
    std::cout << (given.json ? toText(measures.json) : measures.text);
}

} // namespace

void addMeasureCommand(CLI::App& app) {
    const auto given = std::make_shared<MeasureArguments>();
    CLI::App& command = *app.add_subcommand("measure", "Give a map's volume, wall area, depth and gaps");
    given->site.addTo(command);
    given->site.addBoxTo(command);
    command.add_option("--point", given->path, "A point or a named place; repeat it to measure a path")
        ->type_name("N,E,D|NAME")
        ->allow_extra_args(false);
    command.add_flag("--sections", given->sections, "Give the areas of cross-sections along the track");
    command.add_flag("--json", given->json, "Write JSON");
    command.callback([given] { runMeasure(*given); });
}

} // namespace cenote::cli
