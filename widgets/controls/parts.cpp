#include "widgets/controls/parts.h"

#include <QAction>
#include <QStyle>

#include "widgets/controls/icons.h"

namespace cenote::widgets {
namespace {

QBoxLayout* lineOf(QBoxLayout::Direction direction, std::initializer_list<QWidget*> widgets, int spacing) {
    auto* line = new QBoxLayout(direction);
    line->setContentsMargins({});
    line->setSpacing(spacing);
    for (QWidget* widget : widgets) {
        if (widget != nullptr) {
            line->addWidget(widget);
        } else {
            line->addStretch(1);
        }
    }
    return line;
}

} // namespace

void setRole(QWidget& widget, const char* role) {
    const bool changed = widget.property("role").toString() != role;
    widget.setProperty("role", role);
    widget.setAttribute(Qt::WA_StyledBackground);
    if (changed && widget.testAttribute(Qt::WA_WState_Polished)) {
        widget.style()->unpolish(&widget);
        widget.style()->polish(&widget);
    }
}

void keepRoomWhenHidden(QWidget& widget) {
    QSizePolicy policy = widget.sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    widget.setSizePolicy(policy);
}

void describe(QWidget& widget, const QString& name, const QString& help) {
    widget.setAccessibleName(name);
    widget.setAccessibleDescription(help);
    widget.setToolTip(plainToolTip(help));
}

QString plainToolTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QLabel* plainLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QLabel* wrappedLabel(const QString& text, const char* role) {
    QLabel* label = plainLabel(text, role);
    label->setWordWrap(true);
    return label;
}

QLabel* headingLabel(const QString& text) {
    return plainLabel(text.toUpper(), "heading");
}

QToolButton* iconButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAccessibleName(action->text().remove('&').remove(u'…'));
    button->setIconSize({20, 20});
    return button;
}

QToolButton* iconButton(const QString& icon, const QString& name) {
    auto* button = new QToolButton;
    button->setIcon(themedIcon(icon, Tone::Muted));
    button->setIconSize({15, 15});
    describe(*button, name, name);
    return button;
}

QToolButton* textButton(QAction* action) {
    QToolButton* button = iconButton(action);
    button->setIconSize({16, 16});
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setRole(*button, "button");
    return button;
}

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

QWidget* formPage(std::initializer_list<QWidget*> widgets) {
    QBoxLayout* column = columnOf(widgets, 14);
    column->addStretch();
    column->setContentsMargins(16, 14, 10, 14);
    auto* page = new QWidget;
    page->setLayout(column);
    return scrolling(page);
}

QBoxLayout* rowOf(std::initializer_list<QWidget*> widgets, int spacing) {
    return lineOf(QBoxLayout::LeftToRight, widgets, spacing);
}

QBoxLayout* columnOf(std::initializer_list<QWidget*> widgets, int spacing) {
    return lineOf(QBoxLayout::TopToBottom, widgets, spacing);
}

} // namespace cenote::widgets
