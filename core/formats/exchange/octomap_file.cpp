#include "core/formats/exchange/octomap_file.h"

#include <fstream>
#include <sstream>

#include <fmt/format.h>
#include <octomap/OcTree.h>

#include "core/formats/exchange/writers.h"
#include "core/foundation/error.h"
#include "core/foundation/text.h"
#include "core/map/grid_writer.h"

namespace cenote::formats {
namespace {

constexpr std::string_view kBinaryHeading = "# Octomap OcTree binary file";
constexpr std::string_view kFullHeading = "# Octomap OcTree file";

constexpr int kTreeDepth = 16;
constexpr int kMiddleKey = 1 << (kTreeDepth - 1);

/// A leaf of a few bytes can stand for any number of cells, and each takes a byte or more in our grid.
constexpr double kMostImportedCells = 5e8;

/// So that one echo is worth what it is in OctoMap.
constexpr float kEvidencePerLogOdds = map::kHit / 0.85F;

std::string headingOf(std::istream& file) {
    std::string start(kBinaryHeading.size(), '\0');
    file.read(start.data(), std::ssize(start));
    return start;
}

/// Walks the nodes without keeping them. The library's own readers believe a file that is cut short or nested too deep.
void checkNodes(std::istream& file, bool binary, int depth) {
    std::array<unsigned char, 5> bytes{};
    if (depth > kTreeDepth - (binary ? 1 : 0) || !file.read(reinterpret_cast<char*>(bytes.data()), binary ? 2 : 5)) {
        throw Error(file ? "its tree is too deep" : "it is cut short");
    }
    for (unsigned child = 0; child < 8; ++child) {
        if (binary ? (bytes.at(child / 4) >> (child % 4 * 2) & 3U) == 3 : (bytes[4] >> child & 1U) != 0) {
            checkNodes(file, binary, depth + 1);
        }
    }
}

std::unique_ptr<octomap::OcTree> readTree(std::istream& file) {
    const bool binary = headingOf(file) == kBinaryHeading;
    file.seekg(0);
    std::map<std::string, std::string> header;
    for (std::string line; std::getline(file, line) && trimmed(line) != "data";) {
        header[line.substr(0, line.find(' '))] = trimmed(line.substr(line.find(' ') + 1));
    }
    const double resolution = parseNumber(header["res"]).value_or(0);
    if (!file || resolution < 1e-4 || resolution > 1e6) {
        throw Error("its header is damaged");
    }
    if (!binary && header["id"] != "OcTree") {
        throw Error(fmt::format("it holds a {}; save it as .bt", excerpt(header["id"])));
    }
    auto tree = std::make_unique<octomap::OcTree>(resolution);
    if (header["size"] != "0") {
        const std::streampos data = file.tellg();
        checkNodes(file, binary, 0);
        binary ? tree->readBinaryData(file.seekg(data)) : tree->readData(file.seekg(data));
    }
    return tree;
}

/// A cube of a block's size or more lies on the blocks' bounds, and is filled a block at a time.
void fillCube(map::GridWriter& writer, const octomap::OcTreeKey& lowest, int side, map::Evidence evidence) {
    const int step = side < map::Block::kSide ? 1 : map::Block::kSide;
    std::array<map::Evidence, map::Block::kCells> whole{};
    whole.fill(evidence);
    for (int z = lowest[2]; z < lowest[2] + side; z += step) {
        for (int x = lowest[0]; x < lowest[0] + side; x += step) {
            for (int y = lowest[1]; y < lowest[1] + side; y += step) {
                const map::Cell corner{y - kMiddleKey, x - kMiddleKey, kMiddleKey - step - z};
                step == 1 ? writer.set(corner, evidence) : writer.assign(corner, whole);
            }
        }
    }
}

map::EvidenceGrid gridOf(const octomap::OcTree& tree) {
    const auto sideOf = [](const auto& leaf) { return 1 << (kTreeDepth - leaf.getDepth()); };
    double cells = 0;
    for (auto leaf = tree.begin_leafs(); leaf != tree.end_leafs(); ++leaf) {
        cells += std::pow(sideOf(leaf), 3);
    }
    if (cells > kMostImportedCells) {
        throw Error(fmt::format("it has {:.3g} known cells, and at most {:g} can be read", cells, kMostImportedCells));
    }
    map::EvidenceGrid grid(tree.getResolution());
    map::GridWriter writer(grid);
    for (auto leaf = tree.begin_leafs(); leaf != tree.end_leafs(); ++leaf) {
        const float scaled = std::round(leaf->getLogOdds() * kEvidencePerLogOdds);
        const float evidence = tree.isNodeOccupied(*leaf) ? std::fmin(std::fmax(scaled, 1.F), 1.F * map::kSurestWall)
                                                          : std::fmax(std::fmin(scaled, -1.F), 1.F * map::kSurestWater);
        fillCube(writer, leaf.getIndexKey(), sideOf(leaf), static_cast<map::Evidence>(evidence));
    }
    return grid;
}

std::string octomapOf(const map::EvidenceGrid& grid, bool binary) {
    octomap::OcTree tree(grid.resolution());
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        if (std::max({corner.x, corner.y, corner.z, -corner.x - 1, -corner.y - 1, -corner.z - 1}) >= kMiddleKey) {
            throw Error(fmt::format("an OctoMap reaches only {:.0f} m from its origin at this resolution",
                                    kMiddleKey * grid.resolution()));
        }
        for (int index = 0; index < map::Block::kCells; ++index) {
            const map::Cell cell = corner + map::Block::offsetOf(index);
            const Eigen::Array3<octomap::key_type> key =
                (Eigen::Array3i(cell.y, cell.x, -1 - cell.z) + kMiddleKey).cast<octomap::key_type>();
            if (const auto evidence = static_cast<float>(block.evidence[index]); evidence != 0) {
                tree.setNodeValue(octomap::OcTreeKey(key.x(), key.y(), key.z()), evidence / kEvidencePerLogOdds, true);
            }
        }
    });
    tree.updateInnerOccupancy();
    if (binary) {
        tree.toMaxLikelihood();
    }
    tree.prune();
    std::ostringstream bytes;
    bytes << fmt::format("{}\nid OcTree\nsize {}\nres {}\ndata\n", binary ? kBinaryHeading : kFullHeading, tree.size(),
                         grid.resolution());
    binary ? tree.writeBinaryData(bytes) : tree.writeData(bytes);
    return bytes.str();
}

} // namespace

bool isOctomapFile(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    const std::string heading = headingOf(file);
    return heading == kBinaryHeading || heading.starts_with(kFullHeading);
}

map::EvidenceGrid readOctomap(const std::filesystem::path& path) try {
    std::ifstream file(path, std::ios::binary);
    return gridOf(*readTree(file));
} catch (const Error& error) {
    throw Error(fmt::format("{}: the OctoMap cannot be read: {}", path.string(), error.what()));
}

std::string writeBinaryOctomap(const survey::Site& site, const ExportOptions& /*options*/) {
    return octomapOf(site.grid, true);
}

std::string writeFullOctomap(const survey::Site& site, const ExportOptions& /*options*/) {
    return octomapOf(site.grid, false);
}

} // namespace cenote::formats
