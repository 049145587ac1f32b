#include "core/simulation/mesh_rock.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <embree3/rtcore.h>
#include <fmt/format.h>

#include "core/foundation/text.h"

namespace cenote::simulation {
namespace {

using Triangle = std::array<Eigen::Vector3d, 3>;

Eigen::Vector3d nearestOnTriangle(const Triangle& corners, const Eigen::Vector3d& point) {
    const Eigen::Vector3d normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized();
    bool overFace = !normal.isZero();
    Eigen::Vector3d onEdge = corners[0];
    for (std::size_t side = 0; side < 3; ++side) {
        const Eigen::Vector3d& from = corners[side];
        const Eigen::Vector3d edge = corners[(side + 1) % 3] - from;
        overFace = overFace && edge.cross(point - from).dot(normal) >= 0;
        const Eigen::Vector3d nearest =
            from + edge * std::clamp((point - from).dot(edge) / std::max(edge.squaredNorm(), 1e-18), 0.0, 1.0);
        onEdge = (nearest - point).norm() < (onEdge - point).norm() ? nearest : onEdge;
    }
    return overFace ? Eigen::Vector3d(point - normal * (point - corners[0]).dot(normal)) : onEdge;
}

/// Embree works in single precision, so it is given everything relative to the mesh's centre.
class Triangles final : public World::Rock {
public:
    Triangles(std::vector<Triangle> triangles, Eigen::Vector3d centre)
        : triangles_(std::move(triangles)),
          centre_(std::move(centre)),
          device_(rtcNewDevice("threads=1"), rtcReleaseDevice),
          scene_(rtcNewScene(device_.get()), rtcReleaseScene) {
        RTCGeometry geometry = rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        auto* vertices = static_cast<Eigen::Vector3f*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(Eigen::Vector3f), 3 * triangles_.size()));
        auto* indices = static_cast<unsigned*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 3 * sizeof(unsigned), triangles_.size()));
        if (vertices == nullptr || indices == nullptr) {
            throw Error("there is not enough memory for the mesh");
        }
        for (unsigned index = 0; index < 3 * triangles_.size(); ++index) {
            vertices[index] = local(triangles_[index / 3][index % 3]);
            indices[index] = index;
        }
        rtcCommitGeometry(geometry);
        rtcAttachGeometry(scene_.get(), geometry);
        rtcReleaseGeometry(geometry);
        rtcSetSceneFlags(scene_.get(), RTC_SCENE_FLAG_ROBUST);
        rtcCommitScene(scene_.get());
    }

    [[nodiscard]] double clearanceAt(const WorldVector& point) const override {
        return (nearestTo(point, dive::kFarthest).value_or(point) - point).norm();
    }

    [[nodiscard]] std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                double reach) const override {
        const RTCRayHit traced = trace(origin, direction, reach);
        return traced.hit.geomID == RTC_INVALID_GEOMETRY_ID ? std::nullopt : std::optional<double>(traced.ray.tfar);
    }

    [[nodiscard]] WorldVector normalAt(const WorldVector& origin, const WorldVector& direction,
                                       double range) const override {
        const RTCHit hit = trace(origin, direction, range + 1).hit;
        const WorldVector normal(Eigen::Vector3d(hit.Ng_x, hit.Ng_y, hit.Ng_z).normalized());
        return normal.dot(direction) < 0 ? normal : -normal;
    }

    [[nodiscard]] std::optional<WorldVector> nearestTo(const WorldVector& point, double reach) const override {
        struct Search {
            const std::vector<Triangle>& triangles;
            WorldVector point;
            std::optional<WorldVector> nearest;
        } search{triangles_, point};
        const auto consider = [](RTCPointQueryFunctionArguments* arguments) {
            Search& own = *static_cast<Search*>(arguments->userPtr);
            const WorldVector nearest(nearestOnTriangle(own.triangles[arguments->primID], own.point));
            const auto distance = static_cast<float>((nearest - own.point).norm());
            const bool nearer = distance < arguments->query->radius;
            if (nearer) {
                arguments->query->radius = distance;
                own.nearest = nearest;
            }
            return nearer;
        };
        const Eigen::Vector3f place = local(point);
        RTCPointQuery query{place.x(), place.y(), place.z(), 0, static_cast<float>(reach)};
        RTCPointQueryContext context;
        rtcInitPointQueryContext(&context);
        rtcPointQuery(scene_.get(), &query, &context, consider, &search);
        return search.nearest;
    }

private:
    [[nodiscard]] Eigen::Vector3f local(const Eigen::Vector3d& point) const { return (point - centre_).cast<float>(); }

    [[nodiscard]] RTCRayHit trace(const WorldVector& origin, const WorldVector& direction, double reach) const {
        const Eigen::Vector3f from = local(origin);
        const Eigen::Vector3f along = direction.cast<float>();
        RTCRayHit traced{.ray = {from.x(), from.y(), from.z(), 0, along.x(), along.y(), along.z(), 0,
                                 static_cast<float>(reach), ~0U},
                         .hit = {.geomID = RTC_INVALID_GEOMETRY_ID}};
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        rtcIntersect1(scene_.get(), &context, &traced);
        return traced;
    }

    std::vector<Triangle> triangles_;
    Eigen::Vector3d centre_;
    std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device_;
    std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene_;
};

Eigen::Vector3d placed(const aiVector3D& vertex, const MeshPlacement& placement) {
    const Eigen::Vector3d upright = placement.up == UpAxis::Z ? Eigen::Vector3d(vertex.y, vertex.x, -vertex.z)
                                                              : Eigen::Vector3d(vertex.x, vertex.z, -vertex.y);
    return upright * placement.scale + placement.offset.plain();
}

std::vector<Triangle> readTriangles(const MeshPlacement& placement) {
    const std::string extension = folded(placement.path.extension().string());
    if (std::error_code fault; !std::filesystem::is_regular_file(placement.path, fault)) {
        throw Error("no such file");
    }
    if (extension != ".obj" && extension != ".ply" && extension != ".stl") {
        throw Error("a world must be an .obj, .ply or .stl mesh");
    }
    Assimp::Importer importer;
    const aiScene* scene =
        importer.ReadFile(placement.path.string(),
                          aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_PreTransformVertices);
    if (scene == nullptr) {
        throw Error(fmt::format("is not a mesh that can be read: {}", excerpt(importer.GetErrorString())));
    }
    std::vector<Triangle> triangles;
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
        for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
            const auto corner = [&](int index) { return placed(mesh->mVertices[face.mIndices[index]], placement); };
            if (face.mNumIndices == 3) {
                triangles.push_back({corner(0), corner(1), corner(2)});
            }
        }
    }
    if (triangles.empty()) {
        throw Error("has no faces; a cloud of points cannot be a world");
    }
    return triangles;
}

} // namespace

MeshRock loadMesh(const MeshPlacement& placement) {
    try {
        dive::Declaration{"scale", "", "", 1e-6, 1e6}.check(placement.scale);
        std::vector<Triangle> triangles = readTriangles(placement);
        Eigen::AlignedBox3d bounds;
        for (const Triangle& triangle : triangles) {
            for (const Eigen::Vector3d& corner : triangle) {
                if (!(corner.array().abs() <= dive::kFarthest).all()) {
                    throw Error(
                        fmt::format("has a vertex that is no number, or is over {:.0f} m out", dive::kFarthest));
                }
                bounds.extend(corner);
            }
        }
        return {World(std::make_shared<const Triangles>(std::move(triangles), bounds.center())), bounds};
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", placement.path.string(), error.what()));
    }
}

} // namespace cenote::simulation
