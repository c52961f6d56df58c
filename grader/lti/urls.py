from django.urls import path

from grader.lti.views import launching, platforms, staff

urlpatterns = [
    path("lti/login/", launching.login, name="lti-login"),
    path("lti/continue/", launching.continue_login, name="lti-continue"),
    path("lti/launch/", launching.launch, name="lti-launch"),
    path("lti/keys.json", launching.public_keys, name="lti-keys"),
    path("lti/canvas.json", launching.canvas_json, name="lti-canvas"),
    path("lti/register/<slug:code>/", launching.register, name="lti-register"),
    path("staff/courses/<int:pk>/lms/", staff.connection, name="lti-course"),
    path("staff/courses/<int:pk>/lms/choose/", staff.choose, name="lti-choose"),
    path("site/lms/", platforms.overview, name="lti-platforms"),
    path("site/lms/new/", platforms.edit, name="lti-platform-new"),
    path("site/lms/<int:pk>/", platforms.edit, name="lti-platform"),
]
