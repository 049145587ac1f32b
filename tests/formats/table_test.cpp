#include <zlib.h>

#include "core/formats/dive_reader.h"
#include "tests/harness/property.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace std::string_literals;

class TableTest : public QObject {
    Q_OBJECT

    using Depths = std::vector<std::pair<double, double>>;

    static Depths depthsIn(const ScratchFolder& folder) {
        Depths depths;
        for (const auto& [time, reading] :
             readingsOf<dive::DepthReading>(playAll(*formats::openDive({folder.path()})))) {
            depths.emplace_back(time, reading.depth);
        }
        return depths;
    }

    static std::string inUtf16(std::string_view ascii) {
        std::string wide = "\xFF\xFE";
        for (const char letter : ascii) {
            wide += {letter, '\0'};
        }
        return wide;
    }

private slots:
    void anyWayOfSavingGivesTheSameRows_data() {
        QTest::addColumn<QByteArray>("text");
        const auto row = [](const char* name, const std::string& text) {
            QTest::newRow(name) << QByteArray::fromStdString(text);
        };
        row("plain", "time,depth\n0.5,-0.25\n1,12\n");
        row("no last line ending", "time,depth\n0.5,-0.25\n1,12");
        row("byte-order mark and CRLF", "\xEF\xBB\xBFtime,depth\r\n0.5,-0.25\r\n1,12\r\n");
        row("CR", "time,depth\r0.5,-0.25\r1,12\r");
        row("UTF-16", inUtf16("time\tdepth\r\n0.5\t-0.25\r\n1\t12\r\n"));
        row("quotes", "\"time\",\"depth\"\n\"0.5\",\"-0.25\"\n \"1\" ,12\n");
        row("semicolons and decimal commas", "time;depth\n0,5;-0,25\n1;12\n");
        row("quoted decimal commas", "time,depth\n\"0,5\",\"-0,25\"\n1,12\n");
        row("case, spaces and units", " Time (s), DEPTH [m]\n0.5, -0.25\n+1, 1.2E1\n");
        row("other columns", "note,depth,time\n\"a, \"\"b\"\"\nc\",-0.25,0.5\n#2,12,1\n");
        row("title and blank rows", "Dive 4\n\ntime,depth,\n\n0.5,-0.25,\n,,\n1,12,\n\n");
        row("remarks", "# time,depth\n0.5,-0.25\n# stopped, briefly\n#0.7,3\n1,12\n");
        row("joined files", "time,depth\n0.5,-0.25\n\xEF\xBB\xBFtime,depth\n1,12\n");
        row("typeset minus", "time,depth\n0.5,\u22120.25\n1,12\n");
    }

    void anyWayOfSavingGivesTheSameRows() {
        QFETCH(QByteArray, text);
        const ScratchFolder folder;
        folder.write("depth.csv", text.toStdString());
        QCOMPARE(depthsIn(folder), (Depths{{0.5, -0.25}, {1, 12}}));
    }

    void aBadTableIsRefusedByFileLineAndCause_data() {
        QTest::addColumn<QByteArray>("text");
        const auto row = [](const std::string& text, const char* message) {
            QTest::newRow(message) << QByteArray::fromStdString(text);
        };
        row("time,depth\n0,1\n\n1,NaN\n", "depth.csv:4: depth must be a finite number, not \"NaN\"");
        row("time,depth\r\n0,1\r\ninf,1\r\n", "depth.csv:3: time must be a finite number");
        row("time,depth\n#DIV/0!,1\n", "depth.csv:2: time must be a finite number, not \"#DIV/0!\"");
        row("time,depth\n0,1\n1\n", "depth.csv:3: depth is missing");
        row("time,depth\n0,1e9\n", "depth.csv:2: depth must be from -1000 to 12000 m");
        row("time,depth\n0,5,1,25\n", "depth.csv:2: the row has 4 cells, but the header has 2 (decimal commas");
        row("time;depth\n0;1.200,5\n", "depth.csv:2: depth must be a finite number with no thousands separator");
        row("time;depth\n0,5;1.200\n", "depth.csv:2: depth is \"1.200\", but earlier numbers mark decimals with ','");
        row("time,dpeth\n0,1\n", "depth.csv:1: the header has no column named depth");
        row("time,depth,Depth\n0,1,2\n", "depth.csv:1: two columns are named depth");
        row("time,depth (ft)\n0,1\n", "depth.csv:1: depth is given in \"ft\", but must be in m");
        row("time,depth\n0,\"1\n1,2\n", "depth.csv:2: a quote is never closed");
        row("time,depth\n" + std::string(2'000'000, '1'), "depth.csv:2: the line is longer than");
        row(inUtf16("time,depth\n0,1\n") + 'x', "depth.csv: is not text, or is damaged UTF-16");
    }

    void aBadTableIsRefusedByFileLineAndCause() {
        QFETCH(QByteArray, text);
        const ScratchFolder folder;
        folder.write("depth.csv", text.toStdString());
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::openDive({folder.path()}); }), QTest::currentDataTag());
    }

    void aGzippedTableIsReadWholeOrRefused() {
        constexpr int kRows = 30'000;
        const ScratchFolder folder;
        gzFile file = gzopen((folder / "Depth.CSV.gz").c_str(), "wb");
        gzputs(file, "time,depth\r\n");
        for (int row = 0; row < kRows; ++row) {
            gzprintf(file, "%d,%d\r\n", row, row % 97);
        }
        gzclose(file);
        const Depths depths = depthsIn(folder);
        QCOMPARE(std::ssize(depths), kRows);
        QVERIFY(std::ranges::all_of(depths, [](const auto& row) { return std::fmod(row.first, 97) == row.second; }));

        const std::string packed = folder.read("Depth.CSV.gz");
        folder.write("Depth.CSV.gz", packed.substr(0, packed.size() - 3));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { depthsIn(folder); }), "Depth.CSV.gz: the gzip data is cut short");
    }

    void aMistypedTableGivesFiniteNumbersOrAnError() {
        const ScratchFolder folder;
        CENOTE_VERIFY_PROPERTY([&] {
            std::string text = "time,depth\n0.5,1.25\n1.5,2.5\n2.5,3e1\n";
            for (int slips = *rc::gen::inRange(1, 4); slips > 0; --slips) {
                const auto place = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, text.size()));
                text.insert(place, *rc::gen::element("nan"s, "e999"s, "\""s, ","s, ";"s, "\n"s, "-"s, "\0"s, "9"s));
            }
            folder.write("depth.csv", text);
            Depths depths;
            const QString error = errorOf([&] { depths = depthsIn(folder); });
            RC_ASSERT(depths.empty() == error.contains("depth.csv"));
            for (const auto& [time, depth] : depths) {
                RC_ASSERT(std::isfinite(time + depth));
            }
        });
    }
};

CENOTE_SUITE(TableTest)

} // namespace cenote::tests

#include "table_test.moc"
