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

    static QWidget* question(QWidget& window, const QString& title, QWidget* content, std::vector<Answer> answers) {
        if (auto* earlier = window.findChild<QDialog*>(title)) {
            earlier->close();
        }
        auto* dialog = new QDialog(&window);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setObjectName(title);
        dialog->setWindowTitle(title);
        if (content->minimumWidth() == 0) {
            content->setFixedWidth(400);
        }
        QBoxLayout* column = widgets::columnOf({content}, 18);
        QBoxLayout* buttons = widgets::rowOf({nullptr}, 8);
        column->addLayout(buttons);
        column->setContentsMargins(24, 20, 24, 16);
        dialog->setLayout(column);
        answers.insert(answers.begin(), {tr("Cancel"), [] {}});
        for (const Answer& answer : answers) {
            auto* button = new QPushButton(answer.label);
            button->setAccessibleName(answer.label);
            button->setAutoDefault(false);
            widgets::setRole(*button, &answer == &answers.back() ? "primary" : "");
            buttons->addWidget(button);
            QObject::connect(button, &QPushButton::clicked, dialog, [dialog, button, action = answer.action] {
                button->setFocus(); // Takes a value that is half typed.
                dialog->close();
                action();
            });
        }
        dialog->show();
        return dialog;
    }

    static QLayout* keys(const QList<QAction*>& actions) {
        QList<std::pair<QString, QString>> keys{
            {tr("Drag, arrows"), tr("Turn the view")},
            {tr("Right-drag, Shift+arrows"), tr("Move the view")},
            {tr("Wheel, + and -"), tr("Zoom the view or the plots")},
            {tr("Right-click"), tr("Go there, or add it to the plan")},
            {tr("Shift+drag"), tr("Change a waypoint's depth")},
            {tr("Arrows, Q E, W S"), tr("While driving: go, turn, slide, rise, sink")}};
        for (const QAction* action : actions) {
            if (!action->shortcut().isEmpty()) {
                keys.append(
                    {action->shortcut().toString(QKeySequence::NativeText), action->text().remove('&').remove(u'…')});
            }
        }
        const auto rows = static_cast<int>(keys.size() + 2) / 3;
        auto* table = new QGridLayout;
        table->setHorizontalSpacing(14);
        table->setVerticalSpacing(7);
        table->setColumnMinimumWidth(2, 12);
        table->setColumnMinimumWidth(5, 12);
        for (int index = 0; index < keys.size(); ++index) {
            QLabel* key = widgets::plainLabel(keys[index].first);
            key->setFont(widgets::fontOf(13, QFont::Bold));
            table->addWidget(key, index % rows, index / rows * 3, Qt::AlignRight);
            table->addWidget(widgets::plainLabel(keys[index].second, "muted"), index % rows, index / rows * 3 + 1);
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
    dialog->show();
}

void askForFile(QWidget& parent, const QString& title, const QString& filter, const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filter, chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->show();
}

void askForFiles(QWidget& parent, const QString& title, const std::function<void(const QStringList& paths)>& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, {}, [](const QString& /*only*/) {});
    QObject::connect(dialog, &QFileDialog::filesSelected, &parent, chosen);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    dialog->show();
}

void askToSave(QWidget& parent, const QString& title, const QString& filter, const QString& suggestion,
               const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filter, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog->selectFile(suggestion);
    dialog->show();
}

QWidget* ask(QWidget& window, const QString& title, QWidget* content, const std::vector<Answer>& answers) {
    return Notes::question(window, title, content, answers);
}

void showList(QWidget& window, const QString& title, const QString& introduction, const QStringList& lines) {
    QWidget* page = widgets::formPage({widgets::wrappedLabel("•  " + lines.join("\n\n•  "))});
    page->setMinimumSize(520, 220);
    Notes::open(window, title, widgets::columnOf({widgets::wrappedLabel(introduction, "strong"), page}, 12));
}

void showKeys(QWidget& window) {
    Notes::showKeys(window);
}

void showAbout(QWidget& window) {
    Notes::showAbout(window);
}

} // namespace cenote::console
