"""A browser's requests, without the browser."""

from tests.servers import CALLBACKS, callback

PASSWORD = "a test password"
CSRF = "any-token"


def reply_of(response):
    [output] = response.json["response"].values()
    return output["reply"]


class Client:
    def __init__(self, app, name=None, address="10.0.0.5", **headers):
        self.http = app.server.test_client()
        self.http.set_cookie("_csrf_token", CSRF)
        self.http.environ_base["REMOTE_ADDR"] = address
        self.headers = {"X-CSRFToken": CSRF} | headers
        if name:
            assert self.sign_in(name).status_code == 303

    def send(self, method, path, headers=(), **more):
        headers = self.headers | dict(headers)
        return self.http.open(path, method=method, headers=headers, buffered=True, **more)

    def sign_in(self, name, password=PASSWORD, path="/sign-in", **more):
        return self.send("POST", path, data={"name": name, "password": password}, **more)

    def call(self, operation, **request):
        """The operation's response, or the last one about the job that it became."""
        response = self.send("POST", CALLBACKS, json=callback(operation, request))
        while job := response.status_code == 200 and reply_of(response).get("job"):
            response = self.send("POST", CALLBACKS, json=callback("job", {"job": job["id"]}))
        return response

    def lists(self):
        """The status of asking for the saved scenarios."""
        return self.call("scenarios", state={}).status_code
