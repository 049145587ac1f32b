// These are written here and not by Assimp, whose single precision would lose decimetres at UTM coordinates.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/formats/exchange/writers.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

struct Triangles {
    Triangles(const survey::Skin& skin, const ExportFrame& frame) {
        if (skin.quads.empty()) {
            throw Error("the map has no wall beside water");
        }
        for (const survey::Skin::Vertex& vertex : skin.vertices) {
            points.push_back(frame(vertex.position));
        }
        for (const survey::Skin::Quad& quad : skin.quads) {
            const auto& [first, second, third, fourth] = quad.corners;
            corners.insert(corners.end(), {{first, second, third}, {first, third, fourth}});
        }
    }

    Triangles(const survey::Site& site, const ExportOptions& options)
        : Triangles(wallsOf(survey::Cavity(site.grid)), {site, options.utm}) {}

    std::vector<Eigen::Vector3d> points;
    std::vector<std::array<std::int32_t, 3>> corners;
};

/// `addMore` appends the properties that `more` declares for a vertex.
std::string plyOf(const Triangles& mesh, std::string_view more,
                  const std::function<void(std::string&, std::size_t)>& addMore) {
    std::string bytes = fmt::format(
        "ply\nformat binary_little_endian 1.0\ncomment x east, y north, z up\nelement vertex {}\n"
        "property double x\nproperty double y\nproperty double z\n{}"
        "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
        mesh.points.size(), more, mesh.corners.size());
    for (std::size_t index = 0; index < mesh.points.size(); ++index) {
        appendRaw(bytes, mesh.points[index].x(), mesh.points[index].y(), mesh.points[index].z());
        addMore(bytes, index);
    }
    for (const auto& triangle : mesh.corners) {
        appendRaw(bytes, std::uint8_t{3}, triangle);
    }
    return bytes;
}

std::string base64Of(std::string_view bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    // A glTF buffer of whole points and triangles is a multiple of three bytes long, and needs no padding.
    for (std::size_t start = 0; start + 2 < bytes.size(); start += 3) {
        const auto at = [&](std::size_t index) { return static_cast<std::uint8_t>(bytes[start + index]); };
        const int group = at(0) << 16 | at(1) << 8 | at(2);
        for (const int shift : {18, 12, 6, 0}) {
            text += kDigits[group >> shift & 63];
        }
    }
    return text;
}

/// The vertices have z up, like every export. Their node stands them up for viewers, to which y is up.
struct Gltf {
    explicit Gltf(const Triangles& mesh) {
        using Json = nlohmann::json;
        constexpr double kFarFromOrigin = 1e4;
        const Eigen::Vector3d offset = (mesh.points.front() / kFarFromOrigin).array().round() * kFarFromOrigin;
        Eigen::AlignedBox3f box;
        for (const Eigen::Vector3d& point : mesh.points) {
            const Eigen::Vector3f near = (point - offset).cast<float>();
            box.extend(near);
            appendRaw(buffer, near.x(), near.y(), near.z());
        }
        const std::size_t pointBytes = buffer.size();
        for (const auto& triangle : mesh.corners) {
            appendRaw(buffer, triangle);
        }
        const auto listOf = [](const auto& vector) { return Json::array({vector.x(), vector.y(), vector.z()}); };
        document = Json::parse(R"({
            "asset": {"version": "2.0", "generator": "Cenote"},
            "scene": 0, "scenes": [{"nodes": [0]}],
            "nodes": [{"rotation": [-0.7071067811865476, 0, 0, 0.7071067811865476], "children": [1]},
                      {"name": "walls", "mesh": 0}],
            "materials": [{"doubleSided": true, "pbrMetallicRoughness": {"metallicFactor": 0}}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3"},
                          {"bufferView": 1, "componentType": 5125, "type": "SCALAR"}],
            "bufferViews": [{"buffer": 0, "target": 34962}, {"buffer": 0, "target": 34963}]})");
        document["nodes"][1]["translation"] = listOf(offset);
        document["accessors"][0].update(
            {{"count", mesh.points.size()}, {"min", listOf(box.min())}, {"max", listOf(box.max())}});
        document["accessors"][1]["count"] = 3 * mesh.corners.size();
        document["bufferViews"][0]["byteLength"] = pointBytes;
        document["bufferViews"][1].update({{"byteOffset", pointBytes}, {"byteLength", buffer.size() - pointBytes}});
        document["buffers"][0]["byteLength"] = buffer.size();
    }

    nlohmann::json document;
    std::string buffer;
};

} // namespace

std::string writePly(const survey::Site& site, const ExportOptions& options) {
    return options.points ? writePointPly(site, options) : plyOf({site, options}, "", [](std::string&, std::size_t) {});
}

std::string writeColouredPly(const survey::Comparison& comparison) {
    return plyOf({comparison.walls, ExportFrame()},
                 "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty float difference\n",
                 [&](std::string& bytes, std::size_t vertex) {
                     for (const unsigned shift : {16U, 8U, 0U}) {
                         bytes += static_cast<char>(comparison.colourOf(vertex) >> shift);
                     }
                     appendRaw(bytes, static_cast<float>(comparison.differences[vertex].value_or(NAN)));
                 });
}

std::string writeObj(const survey::Site& site, const ExportOptions& options) {
    const Triangles mesh(site, options);
    std::string text = "# x east, y north, z up\n";
    for (const Eigen::Vector3d& point : mesh.points) {
        fmt::format_to(std::back_inserter(text), "v {:.4f} {:.4f} {:.4f}\n", point.x(), point.y(), point.z());
    }
    for (const auto& [first, second, third] : mesh.corners) {
        fmt::format_to(std::back_inserter(text), "f {} {} {}\n", first + 1, second + 1, third + 1);
    }
    return text;
}

/// As text, since the binary form has single precision.
std::string writeStl(const survey::Site& site, const ExportOptions& options) {
    const Triangles mesh(site, options);
    std::string text = "solid walls\n";
    const auto add = [&](std::string_view word, const Eigen::Vector3d& vector) {
        fmt::format_to(std::back_inserter(text), "{} {:.4f} {:.4f} {:.4f}\n", word, vector.x(), vector.y(), vector.z());
    };
    for (const auto& triangle : mesh.corners) {
        const Eigen::Vector3d& first = mesh.points[triangle[0]];
        add("facet normal", (mesh.points[triangle[1]] - first).cross(mesh.points[triangle[2]] - first).normalized());
        text += "outer loop\n";
        for (const std::int32_t corner : triangle) {
            add("vertex", mesh.points[corner]);
        }
        text += "endloop\nendfacet\n";
    }
    return text + "endsolid walls\n";
}

std::string writeGltf(const survey::Site& site, const ExportOptions& options) {
    Gltf gltf({site, options});
    gltf.document["buffers"][0]["uri"] = "data:application/octet-stream;base64," + base64Of(gltf.buffer);
    return gltf.document.dump(1) + '\n';
}

std::string writeGlb(const survey::Site& site, const ExportOptions& options) {
    const Gltf gltf({site, options});
    std::string text = gltf.document.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
    std::string bytes = "glTF";
    appendRaw(bytes, word(2), word(28 + text.size() + gltf.buffer.size()), word(text.size()));
    bytes += "JSON" + text;
    appendRaw(bytes, word(gltf.buffer.size()), std::array{'B', 'I', 'N', '\0'});
    return bytes + gltf.buffer;
}

} // namespace cenote::formats
