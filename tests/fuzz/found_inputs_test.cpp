#include "tests/fuzz/targets.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class FoundInputsTest : public QObject {
    Q_OBJECT

private slots:
    void seedsAndInputsThatOnceFailedAreHandled_data() {
        QTest::addColumn<int>("target");
        QTest::addColumn<QByteArray>("input");
        const std::vector<fuzz::Target> targets = fuzz::allTargets();
        for (int target = 0; target < std::ssize(targets); ++target) {
            const std::string name(targets[target].name);
            int count = 0;
            for (const std::string& seed : targets[target].seeds()) {
                QTest::addRow("%s seed %d", name.c_str(), ++count) << target << QByteArray::fromStdString(seed);
            }
            for (const auto& file : std::filesystem::directory_iterator(sourcePath("tests/fuzz/found").toStdString())) {
                if (file.path().filename().string().starts_with(name)) {
                    QTest::newRow(file.path().filename().c_str())
                        << target << QByteArray::fromStdString(fuzz::contentOf(file.path()));
                }
            }
        }
    }

    void seedsAndInputsThatOnceFailedAreHandled() {
        QFETCH(int, target);
        QFETCH(QByteArray, input);
        QVERIFY_THROWS_NO_EXCEPTION(fuzz::allTargets()[target].run(input.toStdString()));
    }
};

CENOTE_SUITE(FoundInputsTest)

} // namespace cenote::tests

#include "found_inputs_test.moc"
