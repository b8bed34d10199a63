package api

import (
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/web/internal/site"
)

func (h handlers) users(c *gin.Context) error {
	people, err := h.Roster().List(c.Request.Context())
	if err == nil {
		c.JSON(http.StatusOK, gin.H{"users": people})
	}
	return err
}

func (h handlers) addUser(c *gin.Context) error {
	user := struct {
		Name string     `json:"name"`
		Role staff.Role `json:"role"`
	}{Role: staff.Editor}
	body := json.NewDecoder(c.Request.Body)
	body.DisallowUnknownFields() // a misspelled "role" must not make an editor
	if err := body.Decode(&user); err != nil {
		site.Problem(c, http.StatusBadRequest, `the body is not of the form {"name": "ana", "role": "editor"}: `+err.Error())
		return nil
	}
	key, err := h.Roster().Add(c.Request.Context(), user.Name, user.Role)
	if err != nil {
		return err
	}
	h.Logger.Info("user added", "name", user.Name, "role", user.Role, "by", site.Who(c))
	c.JSON(http.StatusCreated, gin.H{"name": user.Name, "role": user.Role, "key": key})
	return nil
}

func (h handlers) removeUser(c *gin.Context) error {
	err := h.Roster().Remove(c.Request.Context(), site.Param(c, "name"))
	if err == nil {
		c.Status(http.StatusNoContent)
	}
	return err
}
