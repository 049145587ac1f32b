#pragma once

#include <filesystem>

#include "core/survey/comparison.h"
#include "core/survey/drawing.h"

/// Handing a site over to other programs. docs/survey.md lists the formats.
namespace cenote::formats {

enum class View { Plan, Profile, Sections, Contours, Cut };
inline constexpr std::array<std::string_view, 5> kViewNames{"plan", "profile", "sections", "contours", "cut"};

/// What the file's extension leaves open.
struct ExportOptions {
    bool points = false; ///< A PLY holds points, and not the mesh.
    bool places = false; ///< A CSV holds the places, and not the track.
    bool utm = false;    ///< Points and meshes have eastings and northings.
    View view = View::Plan;
    std::vector<WorldVector> cut; ///< For View::Cut: two places on an upright plane, or one on a level plane.
};

struct ExportFormat {
    std::string_view extension;
    std::string_view holds;
    std::string (*write)(const survey::Site& site, const ExportOptions& options);
};

std::span<const ExportFormat> exportFormats();

survey::Drawing drawingOf(const survey::Site& site, const ExportOptions& options);

/// The file appears whole or not at all. Throws an Error if the extension is unknown, the site lacks what the format
/// needs, or the file is one of `inputs`.
void exportSite(const std::filesystem::path& path, const survey::Site& site, const ExportOptions& options,
                std::span<const std::filesystem::path> inputs);

/// The second map's wall as a PLY mesh, coloured by its difference from the first.
void exportComparison(const std::filesystem::path& path, const survey::Comparison& comparison,
                      std::span<const std::filesystem::path> inputs);

/// Throws an Error if writing `path` would replace one of `inputs`.
void refuseToReplace(const std::filesystem::path& path, std::span<const std::filesystem::path> inputs);

} // namespace cenote::formats
