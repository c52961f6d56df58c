"""Only the parts of allauth that the site uses: each route is one more page to keep right."""

from allauth.account import views as allauth
from django.conf import settings
from django.urls import include, path, re_path

from grader.accounts import setup, views

urlpatterns = [
    path("setup/", setup.first_instructor, name="setup"),
    path("site/people/", views.people, name="site-people"),
    path("site/people/<int:pk>/", views.change_person, name="site-person"),
    path("accounts/", views.account, name="account"),
    path("accounts/login/", views.sign_in, name="account_login"),
    path("accounts/logout/", allauth.logout, name="account_logout"),
    path("accounts/signup/", allauth.signup, name="account_signup"),
    path("accounts/inactive/", allauth.account_inactive, name="account_inactive"),
    path("accounts/password/change/", allauth.password_change, name="account_change_password"),
    path("accounts/password/set/", allauth.password_set, name="account_set_password"),
    path("accounts/password/reset/", views.reset_password, name="account_reset_password"),
    path("accounts/password/reset/done/", allauth.password_reset_done, name="account_reset_password_done"),
    path(
        "accounts/password/reset/key/done/",
        allauth.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^accounts/password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
]
if settings.SOCIALACCOUNT_PROVIDERS:
    urlpatterns += [
        path("accounts/campus/", include("allauth.socialaccount.urls")),
        path("accounts/", include("allauth.socialaccount.providers.openid_connect.urls")),
    ]
