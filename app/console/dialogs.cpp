#include "app/console/dialogs.h"

#include <QAction>
#include <QFileDialog>
#include <QGridLayout>
#include <QPushButton>

#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"

namespace cenote::console {
namespace {

class Notes {
    Q_DECLARE_TR_FUNCTIONS(Notes)

public:
    static void open(QWidget& window, const QString& title, QLayout* content) {
        auto* dialog = new QDialog(&window);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle(title);
        auto* dismiss = new QPushButton(tr("Close"));
        QObject::connect(dismiss, &QPushButton::clicked, dialog, &QDialog::accept);
        QBoxLayout* column = widgets::columnOf({}, 16);
        column->addLayout(content);
        column->addWidget(dismiss, 0, Qt::AlignRight);
        column->setContentsMargins(24, 20, 24, 16);
        dialog->setLayout(column);
        dialog->show();
    }

    static QLayout* keys(const QList<QAction*>& actions) {
        constexpr int kRows = 19;
        QList<std::pair<QString, QString>> keys{{tr("Drag, arrows"), tr("Turn the view")},
                                                {tr("Right-drag, Shift+arrows"), tr("Move the view")},
                                                {tr("Wheel, + and -"), tr("Zoom the view or the plots")}};
        for (const QAction* action : actions) {
            if (!action->shortcut().isEmpty()) {
                keys.append(
                    {action->shortcut().toString(QKeySequence::NativeText), action->text().remove('&').remove(u'…')});
            }
        }
        auto* table = new QGridLayout;
        table->setHorizontalSpacing(14);
        table->setVerticalSpacing(7);
        table->setColumnMinimumWidth(2, 24);
        for (int index = 0; index < keys.size(); ++index) {
            QLabel* key = widgets::plainLabel(keys[index].first);
            key->setFont(widgets::fontOf(13, QFont::Bold));
            table->addWidget(key, index % kRows, index / kRows * 3, Qt::AlignRight);
            table->addWidget(widgets::plainLabel(keys[index].second, "muted"), index % kRows, index / kRows * 3 + 1);
        }
        return table;
    }

    static QLayout* about() {
        QBoxLayout* row = widgets::rowOf({new widgets::IconSign(widgets::themedIcon("cenote"), 56)}, 16);
        row->addLayout(
            widgets::columnOf({widgets::plainLabel(tr("Cenote %1").arg(CENOTE_VERSION), "strong"),
                               widgets::plainLabel(tr("A sonar SLAM console for underwater vehicles"), "muted")}));
        return row;
    }

    static void showKeys(QWidget& window) { open(window, tr("Keys and mouse"), keys(window.actions())); }
    static void showAbout(QWidget& window) { open(window, tr("About Cenote"), about()); }
};

QFileDialog* fileDialog(QWidget& parent, const QString& title, const QString& filter, const PathChosen& chosen) {
    auto* dialog = new QFileDialog(&parent, title, {}, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(760, 480);
    QObject::connect(dialog, &QFileDialog::fileSelected, &parent, chosen);
    return dialog;
}

} // namespace

void askForFolder(QWidget& parent, const QString& title, const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, {}, chosen);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->open();
}

void askForFile(QWidget& parent, const QString& title, const QString& filter, const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filter, chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askToSave(QWidget& parent, const QString& title, const QString& filter, const QString& suggestion,
               const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filter, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog->selectFile(suggestion);
    dialog->open();
}

void showKeys(QWidget& window) {
    Notes::showKeys(window);
}

void showAbout(QWidget& window) {
    Notes::showAbout(window);
}

} // namespace cenote::console
