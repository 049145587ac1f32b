#include "core/formats/map_file.h"

#include "core/map/census.h"
#include "core/map/grid_writer.h"
#include "tests/harness/property.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class MapFileTest : public QObject {
    Q_OBJECT

    using Cells = std::map<std::array<std::int16_t, 3>, map::Evidence>;

    static map::EvidenceGrid gridOf(const Cells& cells) {
        map::EvidenceGrid grid(0.25);
        map::GridWriter writer(grid);
        for (const auto& [cell, evidence] : cells) {
            writer.set({cell[0], cell[1], cell[2]}, evidence);
        }
        return grid;
    }

    std::string fileOf(const Cells& cells) {
        formats::writeMap(folder_ / "map.cmap", gridOf(cells));
        return folder_.read("map.cmap");
    }

    map::EvidenceGrid load(std::string_view bytes) {
        folder_.write("map.cmap", bytes);
        return formats::readMap(folder_ / "map.cmap");
    }

    QString refusalOf(std::string_view bytes) {
        return errorOf([&] { load(bytes); });
    }

    const Cells small_{{{1, 2, 3}, 100}, {{-9, 0, 40}, -7}};
    ScratchFolder folder_;

private slots:
    void anyMapComesBackCellForCell() {
        CENOTE_VERIFY_PROPERTY([&](const Cells& cells) {
            const map::EvidenceGrid grid = load(fileOf(cells));
            RC_ASSERT(grid.resolution() == 0.25);
            std::size_t known = 0;
            for (const auto& [cell, evidence] : cells) {
                RC_ASSERT(grid.at({cell[0], cell[1], cell[2]}) == evidence);
                known += evidence != 0 ? 1 : 0;
            }
            const map::Census census = takeCensus(grid);
            RC_ASSERT(census.wallCells + census.waterCells == known);
        });
    }

    void aLargeMapSpansChunksAndIsCompressed() {
        Cells cells;
        for (std::int16_t north = 0; north < 20'000; north += 8) {
            cells[{north, 0, 0}] = 8;
        }
        const std::string file = fileOf(cells);
        QCOMPARE(takeCensus(load(file)).wallCells, cells.size());
        QVERIFY(file.size() < cells.size() * map::Block::kCells / 20);
    }

    void versionOneStillOpens() {
        const QByteArray file = QByteArray::fromHex(
            "89434d41500d0a1a0100000002000000000000000000d03f3d85203d2300000028b52ffd601803cd000070f0ffffff00"
            "0000002800f90064000310002a2a8e567181047a03bc4e");
        const map::EvidenceGrid grid = load(file.toStdString());
        QVERIFY(grid.resolution() == 0.25 && grid.at({1, 2, 3}) == 100 && grid.at({-9, 0, 40}) == -7);
    }

    void everyDamagedByteIsNoticed() {
        const std::string whole = fileOf(small_);
        for (std::size_t place = 0; place < whole.size(); ++place) {
            std::string damaged = whole;
            damaged[place] ^= 0x10;
            CENOTE_VERIFY_CONTAINS(refusalOf(damaged), place < 12 ? "map.cmap: is " : "map.cmap: the map is damaged");
            CENOTE_VERIFY_CONTAINS(refusalOf(whole.substr(0, place)), place < 8 ? "not a Cenote map" : "cut short");
        }
        CENOTE_VERIFY_CONTAINS(refusalOf(whole + 'x'), "bytes after its end");
    }

    void otherFilesAreRefusedByName() {
        std::string newer = fileOf(small_);
        QVERIFY(formats::isMapFile(folder_ / "map.cmap"));
        newer[8] = formats::kMapVersion + 1;
        CENOTE_VERIFY_CONTAINS(refusalOf(newer), "from a newer Cenote");
        CENOTE_VERIFY_CONTAINS(refusalOf("time,north,east\n"), "map.cmap: is not a Cenote map");
        QVERIFY(!formats::isMapFile(folder_ / "map.cmap"));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::readMap(folder_ / "gone.cmap"); }), "gone.cmap: No such file");
    }
};

CENOTE_SUITE(MapFileTest)

} // namespace cenote::tests

#include "map_file_test.moc"
