#include <QProcess>
#include <QXmlStreamReader>
#include <QtEndian>

#include <octomap/OcTree.h>
#include <vtkGLTFReader.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkOBJReader.h>
#include <vtkPLYReader.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include "core/formats/exchange/exports.h"
#include "core/formats/exchange/octomap_file.h"
#include "core/formats/map_file.h"
#include "core/formats/site_file.h"
#include "core/simulation/mesh_chart.h"
#include "core/survey/figures.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"
#include "tests/survey/basin.h"

namespace cenote::tests {

/// Other people's programs read what we write.
class ExchangeTest : public QObject {
    Q_OBJECT

    static constexpr std::string_view kAwkwardNote = "=cmd|<b>\"é\" & 100%%d\nmore";

    /// The basin, 20 m north and 100 m east of an origin on the middle line of UTM zone 31.
    static survey::Site farBasin() {
        survey::Site site = basinSite({20, 100, 0});
        site.origin = {degrees(0), degrees(3)};
        site.places = {{"<Sump>", std::string(kAwkwardNote), {20, 100, 5}}};
        return site;
    }

    std::string exported(const std::string& name, const formats::ExportOptions& options = {}) {
        formats::exportSite(folder_ / name, site_, options, {});
        return folder_ / name;
    }

    static QString outputOf(const QString& command) {
        QProcess process;
        process.startCommand(command);
        process.waitForFinished();
        return process.readAllStandardOutput() + process.readAllStandardError();
    }

    /// From the basin's corners as x east, y north and z up.
    static double misplacement(const Eigen::Vector3d& lowest, const Eigen::Vector3d& highest) {
        return std::max((lowest - Eigen::Vector3d(96, 14, -5)).norm(), (highest - Eigen::Vector3d(104, 26, 0)).norm());
    }

    template <class Reader>
    static double misplacementBy(const std::string& path) {
        const vtkNew<Reader> reader;
        reader->SetFileName(path.c_str());
        reader->Update();
        const double* bounds = reader->GetOutput()->GetBounds();
        return misplacement({bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]});
    }

    static bool haveSameSpace(const octomap::OcTree& one, const octomap::OcTree& other) {
        for (auto leaf = one.begin_leafs(); leaf != one.end_leafs(); ++leaf) {
            const octomap::OcTreeNode* twin = other.search(leaf.getKey());
            if (twin == nullptr || other.isNodeOccupied(twin) != one.isNodeOccupied(*leaf)) {
                return false;
            }
        }
        return one.getNumLeafNodes() == other.getNumLeafNodes();
    }

    ScratchFolder folder_;
    survey::Site site_ = farBasin();

private slots:
    void vtkFindsTheMeshesInPlace() {
        CENOTE_COMPARE_NEAR(misplacementBy<vtkPLYReader>(exported("walls.PLY")), 0, 0.3);
        CENOTE_COMPARE_NEAR(misplacementBy<vtkPLYReader>(exported("points.ply", {.points = true})), 0, 0.3);
        CENOTE_COMPARE_NEAR(misplacementBy<vtkOBJReader>(exported("walls.obj")), 0, 0.3);
        CENOTE_COMPARE_NEAR(misplacementBy<vtkSTLReader>(exported("walls.stl")), 0, 0.3);
        for (const char* name : {"walls.gltf", "walls.glb"}) {
            const vtkNew<vtkGLTFReader> reader;
            reader->SetFileName(exported(name).c_str());
            reader->Update();
            std::array<double, 6> bounds{};
            reader->GetOutput()->GetBounds(bounds.data());
            // To a glTF viewer, y is up and z is south.
            CENOTE_COMPARE_NEAR(misplacement({bounds[0], -bounds[5], bounds[2]}, {bounds[1], -bounds[4], bounds[3]}), 0,
                                0.3);
        }
    }

    void lasHasItsPointsWhereItsHeaderSays() {
        exported("walls.las", {.utm = true});
        const std::string bytes = folder_.read("walls.las");
        const auto word = [&](std::size_t at) { return qFromLittleEndian<qint32>(&bytes.at(at)); };
        const auto real = [&](std::size_t at) { return qFromLittleEndian<double>(&bytes.at(at)); };
        QCOMPARE(std::ssize(bytes), word(96) + 20 * word(107));
        CENOTE_COMPARE_NEAR(real(179), 500'103.96, 0.15);
        CENOTE_COMPARE_NEAR(word(word(96)) * real(131) + real(155), 500'100, 4.2);
    }

    void gdalFindsTheFloorTheTrackAndThePlaces() {
        const QString raster = exported("floor.tif").c_str();
        CENOTE_VERIFY_CONTAINS(outputOf("gdalinfo " + raster), "UTM zone 31N");
        CENOTE_VERIFY_CONTAINS(outputOf("gdalinfo " + raster), "NoData Value=-99999");
        const QString depthAt = "gdallocationinfo -valonly -geoloc " + raster;
        CENOTE_COMPARE_NEAR(outputOf(depthAt + " 500100 22").toDouble(), -5, 0.1);
        QCOMPARE(outputOf(depthAt + " 500105.4 27.4").toDouble(), -99'999);

        for (const char* name : {"site.geojson", "site.kml"}) {
            const QString features = outputOf(QString("ogrinfo -al ") + exported(name).c_str());
            QVERIFY2(features.contains("POINT Z (3.000898315 0.000180874 -5)"), qPrintable(features));
            QVERIFY2(features.contains("LINESTRING Z (3.000898315 0.000144699 -2.5"), qPrintable(features));
            QVERIFY2(features.contains(QString::fromUtf8(kAwkwardNote)), qPrintable(features));
        }
        const QString table = outputOf(QString("ogrinfo -al ") + exported("places.csv", {.places = true}).c_str());
        QVERIFY2(table.contains("= '" + QString::fromUtf8(kAwkwardNote)), qPrintable(table));
        const QString plan = outputOf(QString("ogrinfo -al -where Layer='PLACES' ") + exported("plan.dxf").c_str());
        QVERIFY2(plan.contains("Text (String) = <Sump>"), qPrintable(plan));
        QVERIFY2(plan.contains("LINESTRING (100.0 19.8"), qPrintable(plan));
    }

    void drawingsAreWellFormedAndTracksFaceTheRightWay() {
        for (const formats::View view : {formats::View::Plan, formats::View::Profile, formats::View::Sections,
                                         formats::View::Contours, formats::View::Cut}) {
            exported("drawing.svg", {.view = view, .cut = {{0, 0, 2}}});
            QXmlStreamReader svg(QByteArray::fromStdString(folder_.read("drawing.svg")));
            svg.readNextStartElement();
            QVERIFY(svg.readElementText(QXmlStreamReader::IncludeChildElements).contains("Scale 1:") &&
                    !svg.hasError());
        }
        exported("track.tum");
        const QStringList pose = QString::fromStdString(folder_.read("track.tum")).section('\n', 0, 0).split(' ');
        QCOMPARE(pose.mid(1, 3).join(' '), "100.0000 16.0000 -2.5000");
        CENOTE_COMPARE_NEAR(pose[6].toDouble() * pose[7].toDouble(), 0.5, 1e-5);
    }

    void pointsInTheMillionsKeepTheirSpacing() {
        survey::Site far{map::EvidenceGrid(0.1)};
        for (const int cell : {50'000'000, 50'000'001}) {
            map::GridWriter(far.grid).set({cell, 0, 0}, 8);
        }
        formats::exportSite(folder_ / "far.xyz", far, {}, {});
        QCOMPARE(folder_.read("far.xyz"), "0.0500 5000000.0500 -0.0500\n0.0500 5000000.1500 -0.0500\n");
    }

    void octomapFindsTheWallsAndWeReadItBack() {
        const octomap::OcTree tree(exported("site.bt"));
        QVERIFY(tree.isNodeOccupied(tree.search(104.05, 20.1, -2.1)) && !tree.isNodeOccupied(tree.search(100, 20, -2)));
        QVERIFY(tree.search(20, 100, -2) == nullptr);
        const std::unique_ptr<octomap::AbstractOcTree> full(octomap::AbstractOcTree::read(exported("site.ot")));
        QVERIFY(haveSameSpace(tree, dynamic_cast<const octomap::OcTree&>(*full)));
        QCOMPARE(formats::readOctomap(folder_ / "site.ot").at(site_.grid.cellAt({20, 100, 2})), -8);

        const std::string whole = folder_.read("site.bt");
        folder_.write("cut.bt", whole.substr(0, whole.size() - 3));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::readOctomap(folder_ / "cut.bt"); }), "cut short");
        folder_.write("deep.bt", whole.substr(0, whole.find("data\n") + 5) + std::string(9999, '\xFF'));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::readOctomap(folder_ / "deep.bt"); }), "too deep");
    }

    void aLargeOctomapLeafIsFilledExactlyOrRefused() {
        const auto withLeafOfSide = [&](int side) {
            std::string bytes = "# Octomap OcTree binary file\nid OcTree\nsize 9\nres 1\ndata\n";
            for (int childSide = 1 << 15; childSide >= side; childSide /= 2) {
                bytes += {childSide > side ? '\x03' : '\x01', '\0'};
            }
            folder_.write("leaf.bt", bytes);
            return formats::readOctomap(folder_ / "leaf.bt");
        };
        const map::EvidenceGrid grid = withLeafOfSide(16);
        QVERIFY(grid.at({-32768, -32768, 32767}) < 0 && grid.at({-32753, -32753, 32752}) < 0);
        QCOMPARE(grid.at({-32752, -32753, 32752}), 0);
        QCOMPARE(grid.at({-32753, -32753, 32751}), 0);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { withLeafOfSide(1024); }), "1.07e+09 known cells");
    }

    void aRealOctomapComesOutAsItWentIn() {
        const auto path = referenceData("worlds/geb079.bt");
        if (!path) {
            QSKIP("There is no reference data.");
        }
        formats::exportSite(folder_ / "again.bt", {formats::readOctomap(*path)}, {}, {});
        QVERIFY(haveSameSpace(octomap::OcTree(path->string()), octomap::OcTree((folder_ / "again.bt").string())));
    }

    void aMeshBecomesAMap() {
        const map::EvidenceGrid grid = simulation::chartOf({exported("walls.obj")}, 0.2);
        CENOTE_COMPARE_NEAR(figuresOf(survey::Cavity(grid)).waterVolume,
                            figuresOf(survey::Cavity(site_.grid)).waterVolume, 20);
        QVERIFY(grid.at(grid.cellAt({20, 100, 2})) < 0);
    }

    void placesAndTheOriginAreKeptWithTheMap() {
        const survey::Site again = formats::readSite(exported("site.cmap"));
        QCOMPARE(again.places.at(0).note, kAwkwardNote);
        QCOMPARE(again.origin->longitude.degrees(), 3);
        QCOMPARE(formats::mapBytes(formats::readMap(folder_ / "site.cmap")), formats::mapBytes(site_.grid));
    }

    void aFailedExportLeavesTheOldFileAndNoOther() {
        const ScratchFolder own;
        own.write("site.kml", "old");
        survey::Site unplaced = site_;
        unplaced.origin.reset();
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::exportSite(own / "site.kml", unplaced, {}, {}); }), "latitude");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::exportSite(own / "site.doc", site_, {}, {}); }), ".ply");
        create_symlink(own / "site.kml", own / "link.kml");
        const std::array inputs{own / "site.kml"};
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::exportSite(own / "link.kml", site_, {}, inputs); }), "an input");
        QCOMPARE(own.read("site.kml"), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(own.path()), {}), 2);
    }
};

CENOTE_SUITE(ExchangeTest)

} // namespace cenote::tests

#include "exchange_test.moc"
