#include <QJsonObject>

#include "tests/cli/program.h"

namespace cenote::tests {

class ConvertCommandTest : public QObject {
    Q_OBJECT

    static QJsonObject infoOf(Program& program, const QString& file) {
        return QJsonDocument::fromJson(program.run("info --json " + file).output.toUtf8()).object();
    }

    static void writeShortDive(Program& program) {
        program.write("plan.toml", "[[step]]\ndo = \"waypoint\"\nnorth = 2\neast = 0\ndepth = 4\n");
        CENOTE_VERIFY_RUNS(program, "simulate tank --plan plan.toml --out dive");
    }

private slots:
    void aDiveIsTheSameAsARecordingAndBackAgain() {
        Program program;
        writeShortDive(program);
        CENOTE_VERIFY_RUNS(program, "convert dive --out dive.mcap");
        CENOTE_VERIFY_RUNS(program, "convert dive.mcap --out again");
        for (const auto& file : std::filesystem::directory_iterator(program / "dive")) {
            const std::string name = file.path().filename();
            QVERIFY2(program.read("again/" + name) == program.read("dive/" + name), name.c_str());
        }
        const QJsonObject recording = infoOf(program, "dive.mcap");
        QCOMPARE(recording["rows"], infoOf(program, "dive")["rows"]);
        QCOMPARE(recording["topics"]["/measurements/ranges"].toInt(-1), recording["rows"]["ranges"].toInt());

        CENOTE_VERIFY_RUNS(program, "map dive --particles 20 --out first");
        CENOTE_VERIFY_RUNS(program, "map dive.mcap --particles 20 --out second");
        QVERIFY(program.read("second/live.csv") == program.read("first/live.csv"));
    }

    void nothingIsOverwritten() {
        Program program;
        program.write("dive/depth.csv", "time,depth\n0,1\n");
        program.write("taken.mcap", "precious");
        for (const QString out : {"taken.mcap", "dive"}) {
            const Outcome outcome = program.run("convert dive --out " + out);
            QCOMPARE(outcome.status, 1);
            CENOTE_VERIFY_CONTAINS(outcome.messages, "already");
        }
        QCOMPARE(program.read("taken.mcap"), "precious");
    }

    void aRecordingIsKnownByItsContentAndItsLossIsStated() {
        Program program;
        program.write("dive/depth.csv", "time,depth\n0,1\n1,2\n");
        CENOTE_VERIFY_RUNS(program, "convert dive --out dive.mcap");
        const std::string whole = program.read("dive.mcap");
        program.write("rescued", whole.substr(0, whole.size() - 100));
        const Outcome outcome = program.run("convert rescued --out again");
        QCOMPARE(outcome.status, 0);
        CENOTE_VERIFY_CONTAINS(outcome.messages, "rescued: is cut off in its index; no message is lost");
        QCOMPARE(infoOf(program, "again")["rows"].toObject()["depth"].toInt(), 2);
    }

    void anotherProgramsMcapIsListedButIsNoDive() {
        const auto path = referenceData("captures/mcap/talker.mcap");
        if (!path) {
            QSKIP("CENOTE_DATA is not set");
        }
        Program program;
        std::filesystem::copy_file(*path, program / "talker.mcap");
        const QJsonObject listing = infoOf(program, "talker.mcap");
        QCOMPARE(listing["profile"].toString(), "ros2");
        QCOMPARE(listing["topics"]["/topic"].toObject(),
                 QJsonObject({{"schema", "std_msgs/msg/String"}, {"encoding", "cdr"}, {"messages", 10}}));
        CENOTE_VERIFY_CONTAINS(program.run("map talker.mcap --out out").messages, "another program's MCAP");
    }
};

CENOTE_SUITE(ConvertCommandTest)

} // namespace cenote::tests

#include "convert_command_test.moc"
